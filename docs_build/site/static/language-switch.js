// The link to this page in another language keeps the row or section that the address names.
{
  const lastName = (url) => url.pathname.replace(/(\/index\.html|\/)$/, "").split("/").at(-1);

  // Before the click, so that opening the link in a new tab has the anchor too.
  for (const type of ["pointerover", "focusin"]) {
    refmodelsPage.on(type, "a[hreflang]", (link) => {
      const isSamePage = document.getElementById("page-title") && lastName(link) === lastName(location);
      if (isSamePage) link.hash = location.hash;
    });
  }
}
