/** How long a browser is given to read the file, which may wait for a "Save as" dialog. */
const PATIENCE_MS = 10 * 60 * 1000;
const TYPES = new Map([["zip", "application/zip"], ["html", "text/html"], ["csv", "text/csv"]]);

/**
 * Hands the person a file.
 * @param {string} name
 * @param {Uint8Array<ArrayBuffer>} bytes
 */
export function download(name, bytes) {
  const link = document.createElement("a");
  link.download = name;
  link.href = URL.createObjectURL(new Blob([bytes], { type: TYPES.get(name.split(".").pop() ?? "") ?? "application/octet-stream" }));
  link.click();
  setTimeout(URL.revokeObjectURL, PATIENCE_MS, link.href);
}
