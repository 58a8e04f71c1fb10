//! Copying, the QR code and the exports.

use gloo::timers::callback::Timeout;
use primeloom_protocol::export::Format;
use primeloom_texts::say;
use qrcodegen::{QrCode, QrCodeEcc};
use web_sys::{HtmlDialogElement, HtmlTextAreaElement};
use yew::prelude::*;

use crate::browser;
use crate::words::use_words;

/// Modules of white round a QR code, as its standard asks.
const QUIET_ZONE: i32 = 4;

#[derive(PartialEq, Properties)]
pub struct CopyProps {
    pub label: String,
    /// Gives the text, which may be long, when it is wanted.
    pub text: Callback<(), String>,
    #[prop_or_default]
    pub class: Classes,
}

#[component]
pub fn CopyButton(CopyProps { label, text, class }: &CopyProps) -> Html {
    let (words, state) = (use_words(), use_state(|| None::<bool>));
    let setter = state.setter();
    use_effect_with(*state, |state| {
        let timer = (*state == Some(true)).then(|| Timeout::new(2500, move || setter.set(None)));
        || drop(timer)
    });
    let onclick = {
        let (text, state) = (text.clone(), state.setter());
        let done = Callback::from(move |worked| state.set(Some(worked)));
        move |_| browser::copy(&text.emit(()), done.clone())
    };
    html! {
        <>
            <button class={classes!(class.clone(), (*state == Some(true)).then_some("done"))} {onclick}>{ label }</button>
            <span class="unseen" aria-live="polite">{ (*state == Some(true)).then(|| words.get("copied")) }</span>
            if *state == Some(false) {
                <label class="by-hand">
                    { words.get("copy-by-hand") }
                    <textarea readonly=true value={text.emit(())} onfocus={|event: FocusEvent| event.target_unchecked_into::<HtmlTextAreaElement>().select()} />
                </label>
            }
        </>
    }
}

#[derive(PartialEq, Properties)]
struct DialogProps {
    /// Of the button, and of the dialog.
    title: String,
    /// Called when it opens.
    content: Callback<(), Html>,
}

#[component]
fn DialogButton(DialogProps { title, content }: &DialogProps) -> Html {
    let (words, dialog, shown) = (use_words(), use_node_ref(), use_state(|| None::<Html>));
    {
        let dialog = dialog.clone();
        use_effect_with(shown.is_some(), move |&is_open| {
            drop(dialog.cast::<HtmlDialogElement>().filter(|_| is_open).map(|dialog| dialog.show_modal()))
        });
    }
    let (open, closed, content, own) = (shown.setter(), shown.setter(), content.clone(), dialog.clone());
    html! {
        <>
            <button aria-haspopup="dialog" onclick={move |_| open.set(Some(content.emit(())))}>{ title }</button>
            <dialog ref={dialog} aria-label={title.clone()} onclose={move |_| closed.set(None)}>
                if let Some(content) = (*shown).clone() {
                    <div class="toolbar">
                        <h2>{ title }</h2>
                        <button onclick={move |_| { if let Some(dialog) = own.cast::<HtmlDialogElement>() { dialog.close(); } }}>{ words.get("close") }</button>
                    </div>
                    { content }
                }
            </dialog>
        </>
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    /// The whole address to share.
    pub address: String,
    /// The forms that suit the result.
    pub formats: Vec<Format>,
    pub on_export: Callback<Format>,
}

#[component]
pub fn Share(Props { address, formats, on_export }: &Props) -> Html {
    let words = use_words();
    let qr_code = {
        let (address, words) = (address.clone(), words.clone());
        move |()| match QrCode::encode_text(&address, QrCodeEcc::Low) {
            Ok(code) => {
                let modules = (0..code.size())
                    .flat_map(|y| (0..code.size()).map(move |x| (x, y)))
                    .filter(|&(x, y)| code.get_module(x, y));
                let path: String =
                    modules.map(|(x, y)| format!("M{} {}h1v1h-1z", x + QUIET_ZONE, y + QUIET_ZONE)).collect();
                let side = code.size() + 2 * QUIET_ZONE;
                html! {
                    <svg class="qr" data-testid="qr" viewBox={format!("0 0 {side} {side}")} role="img" aria-label={words.get("qr-alt")}>
                        <rect width="100%" height="100%" fill="#fff" /><path d={path} fill="#000" />
                    </svg>
                }
            }
            Err(_) => html! { <p>{ say!(words, "qr-too-long", length = address.len()) }</p> },
        }
    };
    let exports = {
        let (formats, on_export, words) = (formats.clone(), on_export.clone(), words.clone());
        move |()| {
            html! {
                <ul class="exports">
                    for format in formats.iter().copied() {
                        <li>
                            <button onclick={on_export.reform(move |_| format)}>{ words.get(&format!("format-{}", format.name())) }</button>
                            <span class="soft">{ words.get(&format!("format-{}.hint", format.name())) }</span>
                        </li>
                    }
                </ul>
            }
        }
    };
    let address = address.clone();
    html! {
        <>
            <CopyButton class="backstage" label={words.get("copy-link")} text={move |()| address.clone()} />
            <DialogButton title={words.get("qr")} content={qr_code} />
            if !formats.is_empty() { <DialogButton title={words.get("export")} content={exports} /> }
        </>
    }
}
