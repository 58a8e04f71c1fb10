// What the loader uses of the module that wasm-bindgen writes for crates/unpacker.
export default function init(): Promise<unknown>;
export function unpack(packed: Uint8Array): Uint8Array<ArrayBuffer> | undefined;
