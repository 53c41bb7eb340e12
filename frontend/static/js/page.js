// Small comforts for every page. Nothing depends on them.

// The server writes times in the browser's zone once it knows it. The first page that it sent did not.
const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
// Another site's frame gets a whole page only when its embed fails, and no cookie even then.
if (window.top === window) {
  document.cookie = `nstar-zone=${zone}; path=/; max-age=31536000; samesite=lax`;
}
const early = document.querySelector("main[data-awaits-zone]");
if (early && zone !== "UTC" && /\d UTC/.test(early.textContent) && document.cookie.includes("nstar-zone=")) {
  location.reload();
}

// Where a phone shows the section's pages in one row, the reader's own must be in sight.
const current = document.querySelector(".subnav [aria-current]");
current?.closest("ul").scrollTo({ left: current.offsetLeft - window.innerWidth / 3 });

document.addEventListener("submit", (event) => {
  const form = event.target;
  if (form.dataset.confirm && !window.confirm(form.dataset.confirm)) {
    event.preventDefault();
  }
  if (!event.defaultPrevented && form.method === "post") {
    form.setAttribute("aria-busy", "true");
    // A form that answers with a download never leaves the page.
    setTimeout(() => form.removeAttribute("aria-busy"), 10000);
  }
});

// The back button restores a page as it was left, busy forms included.
window.addEventListener("pageshow", () => {
  document.querySelectorAll("form[aria-busy]").forEach((form) => form.removeAttribute("aria-busy"));
});

document.addEventListener("htmx:configRequest", (event) => {
  const token = document.querySelector("[name=csrf-token]");
  if (token) {
    event.detail.headers["X-CSRF-TOKEN"] = token.value;
  }
});

document.addEventListener("htmx:afterRequest", (event) => {
  document.getElementById("lost-touch")?.remove();
  event.detail.elt.removeAttribute("aria-busy");
  if (!event.detail.successful && event.detail.xhr.readyState === XMLHttpRequest.DONE) {
    const reply = new DOMParser().parseFromString(event.detail.xhr.responseText, "text/html");
    const cause = event.detail.elt.matches("form") && reply.querySelector("main > p")?.textContent;
    const notice = Object.assign(document.createElement("div"), {
      id: "lost-touch",
      className: "notice warn",
      role: "alert",
      textContent: cause || document.body.dataset.lostTouch,
    });
    document.querySelector("main").prepend(notice);
  }
});
