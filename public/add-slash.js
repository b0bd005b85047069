// A host may serve the page of /a/ at /a, from where none of its files can be found, boot.js among them.
// So scripts/lib/stamp.mjs writes this script into the page.
if (!document.documentElement.dataset.state && !/(\/|\.html)$/.test(location.pathname)) {
  const folder = new URL(location.href);
  folder.pathname += "/";
  // A host that redirects the slash away again would make a loop.
  fetch(folder).then(
    ({ ok, url }) => ok && new URL(url).pathname.startsWith(folder.pathname) && location.replace(folder),
    () => {},
  );
}
