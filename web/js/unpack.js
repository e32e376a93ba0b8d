// Undoes xz, which no browser can. It is a file apart because a visit to a host that compresses
// the wasm never needs it.
import { XzReadableStream } from "xz-decompress";

window.tapbillUnpack = (packed) => new XzReadableStream(packed);
