//! A forest as text, JSON and SVG.

use std::collections::BTreeMap;
use std::fmt::Write;

use primeloom_protocol::Forest;
use primeloom_protocol::forest::{Item, NODE_SIZE};
use serde_json::{Value, json};

pub fn json(forest: &Forest) -> Value {
    let primes: Vec<Value> =
        forest.primes.iter().map(|(prime, parent)| json!({ "prime": prime, "parent": parent })).collect();
    json!({ "exponent": forest.exponent, "up_to": forest.up_to, "roots": forest.roots, "primes": primes })
}

/// The chosen prime's path, or else the first trees, indented.
pub fn outline(forest: &Forest, chosen: Option<u32>) -> String {
    if let Some(prime) = chosen {
        return forest.path(prime).iter().map(u32::to_string).collect::<Vec<_>>().join(" → ");
    }
    let drawing = forest.draw(&BTreeMap::new(), None);
    let mut out = String::new();
    let mut stack: Vec<_> =
        drawing.nodes.iter().rev().filter(|node| node.parent.is_none()).map(|node| (node, 0)).collect();
    while let Some((node, depth)) = stack.pop() {
        let more = if matches!(node.item, Item::Fold(..)) { " more" } else { "" };
        let _ = writeln!(out, "{}{}{more}", "  ".repeat(depth), node.label());
        stack.extend(
            drawing
                .nodes
                .iter()
                .rev()
                .filter(|child| child.parent == Some(node.at))
                .map(|child| (child, depth + 1)),
        );
    }
    out
}

pub fn svg(forest: &Forest, chosen: Option<u32>) -> String {
    let drawing = forest.draw(&BTreeMap::new(), chosen);
    let ((width, height), (half_width, half_height)) = (drawing.size, NODE_SIZE);
    let mut out = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"figure\" viewBox=\"0 0 {width} {height}\">\n<title>Primes up to {}, exponent {}: {} roots</title>\n<style>{}</style>\n<rect class=\"paper\" width=\"100%\" height=\"100%\"/>\n",
        forest.up_to,
        forest.exponent,
        forest.roots,
        include_str!("../../../www/styles/figure.css"),
    );
    for node in &drawing.nodes {
        if let Some(path) = node.branch() {
            let _ = writeln!(
                out,
                "<path class=\"branch{}\" d=\"{path}\"/>",
                if node.is_chosen { " chosen" } else { "" }
            );
        }
        let _ = writeln!(
            out,
            "<g class=\"{}\" transform=\"translate({} {})\"><rect x=\"-{half_width}\" y=\"-{half_height}\" width=\"{}\" height=\"{}\" rx=\"{half_height}\"/><text>{}</text></g>",
            node.class(),
            node.at.0,
            node.at.1,
            2.0 * half_width,
            2.0 * half_height,
            node.label(),
        );
    }
    out + "</svg>\n"
}
