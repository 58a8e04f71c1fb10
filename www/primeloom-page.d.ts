// What the loader uses of the module that wasm-bindgen writes for the page.
export default function init(options: { module_or_path: BufferSource }): Promise<unknown>;
