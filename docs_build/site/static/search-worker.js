// Stands in front of Material's search worker, and leaves it the pages of one language.
// `folder` is where that language stands in the site, and `folders` where all but the default do.
function keepToLanguage(folder, folders) {
  const folderOf = ({ location }) => folders.find((each) => location.startsWith(`${each}/`)) ?? "";
  addEventListener("message", ({ data: message }) => {
    if (message.data?.docs) message.data.docs = message.data.docs.filter((entry) => folderOf(entry) === folder);
  });
}
