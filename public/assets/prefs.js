// Applies the reader's theme and language before anything is drawn. Package prefs changes them.
(() => {
  const root = document.documentElement;
  const query = new URLSearchParams(location.search);
  /** @type {{language: string, messages: Record<string, string>}[]} */
  const catalogues = JSON.parse(document.getElementById("languages")?.textContent ?? "[]");

  /** @returns {{theme?: unknown, language?: unknown}} */
  function saved() {
    try {
      // The key is storage.Key's. An embedded page reads nothing saved.
      const record = JSON.parse(localStorage.getItem(`coldend:${new URL(".", location.href).pathname}:preferences`) ?? "");
      return (!query.has("embed") && !document.getElementById("packaged") && record.format === 1 && record.data) || {};
    } catch {
      return {}; // the page itself tells of blocked or damaged storage
    }
  }

  /** @param {unknown} wanted */
  function match(wanted) {
    const tag = String(wanted).toLowerCase();
    const base = (/** @type {string} */ language) => language.split("-")[0];
    return catalogues.find((c) => c.language.toLowerCase() === tag) ?? catalogues.find((c) => base(c.language) === base(tag));
  }

  const choices = saved();
  const theme = query.get("theme") ?? choices.theme;
  if (theme === "light" || theme === "dark") root.dataset.theme = theme;
  root.lang = [query.get("lang"), choices.language, ...navigator.languages].map(match).find(Boolean)?.language ?? "en";
  root.classList.add("started"); // which hides the words for a browser that runs no scripts
  window.coldendPrefs = {
    language: root.lang,
    say: (message, argument = "") => (match(root.lang)?.messages[message] ?? message).replace("{0}", () => argument),
  };
})();
