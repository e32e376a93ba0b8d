// Added to the page by `tapbill serve`: reloads it when the site has been built again.
{
  const shown = document.currentScript?.dataset.revision;
  const check = async () => {
    const response = await fetch("/tapbill-preview.txt").catch(() => null);
    if (response?.ok && (await response.text()) !== shown) location.reload();
    // Once the server has gone, asking often would only fill the console.
    else setTimeout(check, response ? 1000 : 10_000);
  };
  // A saved copy of the preview has no server to ask.
  if (location.protocol === "http:") setTimeout(check, 1000);
}
