// Every page works without this script. With it, a form updates its page in place.
document.documentElement.classList.add("has-script");

const PAUSE = 200;
const byId = (id) => document.getElementById(id);
let timer, running, again;

function requestOf(form, submitter) {
  const data = new FormData(form, submitter);
  const url = new URL(form.getAttribute("action"), location.href);
  if (form.method === "post") return [url, { method: "POST", body: data }];
  // Empty fields only lengthen the address, but an address with no field at all opens the example.
  const anyTyped = [...form.querySelectorAll("input:not([type=hidden])")].some((input) => input.value);
  url.search = new URLSearchParams([...data].filter(([, value]) => value || !anyTyped));
  return [url, {}];
}

// One request at a time. What is typed meanwhile is sent next, and the stale answer is dropped.
async function refresh(submitter) {
  if (running) return void (again = true);
  const form = byId("form");
  const [url, options] = requestOf(form, submitter);
  running = true;
  for (const element of [form, byId("result")]) element.setAttribute("aria-busy", "true");
  try {
    const response = await fetch(url, options);
    if (response.headers.has("Content-Disposition")) await save(response);
    else {
      const page = new DOMParser().parseFromString(await response.text(), "text/html");
      if (!again) show(page);
      if (!again && response.ok && !options.method) history.replaceState(null, "", url);
    }
  } catch {
    complain(document.body.dataset.offline);
  }
  for (const element of [byId("form"), byId("result")]) element.removeAttribute("aria-busy");
  running = false;
  if (again) {
    again = false;
    await refresh();
  }
}

function show(page) {
  const fresh = page.getElementById("form");
  if (!fresh) return complain(page.getElementById("refusal").textContent);
  const focused = document.activeElement;
  const caret = focused.selectionStart;
  if (shape(fresh) !== shape(byId("form"))) {
    for (const open of document.querySelectorAll("#form details[open]")) {
      page.getElementById(open.id)?.setAttribute("open", "");
    }
    byId("form").replaceChildren(...fresh.cloneNode(true).childNodes);
  }
  for (const control of fresh.querySelectorAll("[name][id]")) {
    byId(control.id).ariaInvalid = control.getAttribute("aria-invalid");
    if (control.ariaInvalid) byId(control.id).closest("details")?.setAttribute("open", "");
  }
  const scrolled = byId("result").querySelector("figure")?.scrollLeft;
  for (const part of page.querySelectorAll("[data-swap]")) byId(part.id)?.replaceWith(part);
  byId("result").querySelector("figure")?.scrollTo(scrolled, 0);
  if (!focused.isConnected) {
    byId(focused.id)?.focus();
    if (typeof caret === "number") byId(focused.id)?.setSelectionRange(caret, caret);
  }
}

// Choosing another section, for one, brings other fields.
function shape(form) {
  const controls = form.querySelectorAll("input, select, textarea");
  return [...controls].map((control) => control.name + control.placeholder).join();
}

function complain(text) {
  const notice = Object.assign(document.createElement("p"), { className: "notice error", role: "alert" });
  notice.textContent = text;
  byId("result").replaceChildren(notice);
}

async function save(response) {
  const href = URL.createObjectURL(await response.blob());
  const download = response.headers.get("Content-Disposition").match(/"(.*)"/)[1];
  Object.assign(document.createElement("a"), { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  byId("result").replaceChildren(byId("saved").content.cloneNode(true));
  for (const fault of document.querySelectorAll(".fault")) fault.textContent = "";
  for (const control of byId("form").elements) control.ariaInvalid = null;
}

function edited({ target }) {
  const live = target.form?.dataset.live;
  if (target.name === "text") byId("f-file").value = "";
  if (live !== "" && !(live === "submit" && target.name === "section")) return;
  again = running;
  clearTimeout(timer);
  timer = setTimeout(refresh, target.tagName === "SELECT" ? 0 : PAUSE);
}

async function submitted(event) {
  const { target: form, submitter } = event;
  if (!("live" in form.dataset) || submitter?.matches("[name], [formaction]")) return;
  event.preventDefault();
  clearTimeout(timer);
  if (running && form.method === "post") return;
  const upload = form.querySelector("input[type=file]");
  if (upload?.files[0]?.size > upload?.dataset.largest) complain(upload.dataset.tooLarge);
  else await refresh(submitter);
  const fault = document.querySelector("[aria-invalid]");
  if (fault) fault.focus();
  else if (byId("result").getBoundingClientRect().top > innerHeight * 0.8) byId("result").scrollIntoView();
}

// The up and down arrows step the last digit of the number that opens a field.
function nudged(event) {
  const { target, key } = event;
  const step = { ArrowUp: 1, ArrowDown: -1 }[key];
  if (!step || !target.matches("[data-live=''] .field input")) return;
  const [number, mark = ".", decimals = ""] = target.value.match(/^-?\d+(?:([.,])(\d+))?/) ?? [];
  if (!number) return;
  event.preventDefault();
  const next = Number(number.replace(",", ".")) + step / 10 ** decimals.length;
  target.value = target.value.replace(number, next.toFixed(decimals.length).replace(".", mark));
  edited(event);
}

function unfold(how) {
  const steps = [...document.querySelectorAll("details.step")];
  const next = steps.find((step) => !step.open);
  if (how === "next" && next) {
    next.open = true;
    next.scrollIntoView({ block: "nearest" });
  }
  if (how === "all") for (const step of steps) step.open = true;
  if (how === "none") {
    for (const step of steps) step.open = step === steps[0];
    scrollTo(0, 0);
  }
}

function unfoldToAnchor() {
  const step = byId(location.hash.slice(1));
  if (!step?.matches("details.step")) return;
  for (const earlier of document.querySelectorAll("details.step")) {
    earlier.open = true;
    if (earlier === step) break;
  }
  step.scrollIntoView({ block: "center" });
}

async function copyLink(button) {
  const label = button.textContent;
  await navigator.clipboard.writeText(requestOf(button.form)[0].href);
  if (label === button.dataset.copy) return;
  button.textContent = button.dataset.copy;
  setTimeout(() => (button.textContent = label), 1500);
}

addEventListener("input", edited);
addEventListener("submit", submitted);
addEventListener("keydown", nudged);
addEventListener("hashchange", unfoldToAnchor);
addEventListener("click", ({ target }) => {
  if (target.dataset?.unfold) unfold(target.dataset.unfold);
  if (target.dataset?.copy) copyLink(target);
});
unfoldToAnchor();
