"use strict";
const alerts = document.getElementById("alerts");
const box = document.getElementById("box");
const shown = new Map();
// The texts that this tab has sent and that have no outcome yet, by their numbers on the list.
const unsettled = new Map();
let isReplaced = false;

function isBeingRead(part) {
  const selection = getSelection();
  return (!selection.isCollapsed && selection.containsNode(part, true))
    || ("read" in part.dataset
      && (part.scrollTop > 0 || part.querySelector(":focus") !== null
        || (part.matches(":hover") && matchMedia("(hover: hover)").matches)));
}

// The node renders and escapes everything; this only swaps the parts that have changed.
async function refresh() {
  const response = await fetch("/parts", { signal: AbortSignal.timeout(20000) });
  if (!response.ok) throw new Error(response.statusText);
  const fresh = new DOMParser().parseFromString(await response.text(), "text/html");
  const now = fresh.getElementById("alerts")?.dataset;
  if (now?.community !== alerts.dataset.community) {
    isReplaced = true;
    document.getElementById("replaced").hidden = false;
    if (box) box.querySelector("button").disabled = true;
    return;
  }
  if (Boolean(box) !== Boolean(fresh.getElementById("box")) && !box?.elements.text.value) {
    // The node has taken over from browse, or the other way round.
    location.reload();
  }
  if (box && box.dataset.token !== now.token) {
    // A node that has restarted has a new token, and has forgotten what the box sent.
    box.dataset.token = now.token;
    [...unsettled.keys()].forEach(number => giveBack(number, "The node has restarted. Look at the feed before you send this again."));
  }
  const member = box?.elements.member.value;
  for (const part of fresh.querySelectorAll("[data-live]")) {
    const own = document.getElementById(part.id);
    if (own && shown.get(part.id) !== part.innerHTML) {
      if (!own.classList.toggle("held", isBeingRead(own) && shown.has(part.id))) {
        shown.set(part.id, part.innerHTML);
        own.replaceChildren(...part.childNodes);
      }
    }
  }
  if (member && box.elements.member.value !== member) box.elements.member.value = member;
  for (const item of document.querySelectorAll("#sent [data-number]:not(.waiting)")) {
    if (item.matches(".fails, .expired")) giveBack(item.dataset.number, "It did not go through, so here is its text again.");
    unsettled.delete(item.dataset.number);
  }
}

function giveBack(number, why) {
  const text = unsettled.get(number);
  unsettled.delete(number);
  if (text) {
    const area = box.elements.text;
    area.value = area.value ? area.value + "\n" + text : text;
    document.getElementById("refusal").textContent = why;
  }
}

async function keepFresh() {
  if (!document.hidden) {
    document.getElementById("lost").hidden = await refresh().then(() => true, () => false);
  }
  if (!isReplaced) setTimeout(keepFresh, 1000);
}

function formOf({ member, text, conversation, act, to, fields }) {
  const form = { member: member.value, text: text.value };
  const items = (input, between) => input.value.split(between).map(item => item.trim()).filter(Boolean);
  if (act && [conversation, act, to, fields].some(input => input.value.trim())) {
    const pairs = items(fields, ";").map(pair => /^([^=]+?)\s*=\s*(.*)$/.exec(pair)?.slice(1));
    if (pairs.includes(undefined)) throw new RangeError("write the fields as item=tea; price=8");
    return { ...form, conversation: conversation.value.trim(), act: act.value.trim(), to: items(to, ","), fields: Object.fromEntries(pairs) };
  }
  if (!form.text) throw new RangeError("give a text, or a conversation and an act");
  return form;
}

box?.addEventListener("submit", async event => {
  event.preventDefault();
  const button = box.querySelector("button");
  const refusal = document.getElementById("refusal");
  button.disabled = true;
  try {
    const form = formOf(box.elements);
    const response = await fetch("/posts", {
      method: "POST",
      headers: { "Content-Type": "application/json", "Scripwatch-Token": box.dataset.token },
      body: JSON.stringify(form),
    });
    refusal.textContent = response.ok ? "" : "Not sent: " + await response.text();
    if (response.ok) {
      unsettled.set(response.headers.get("Scripwatch-Sent"), form.text);
      box.elements.text.value = "";
    }
  } catch (error) {
    refusal.textContent = error instanceof RangeError
      ? "Not sent: " + error.message
      : "The node did not answer. Look at the feed before you send this again.";
  }
  button.disabled = isReplaced;
});

keepFresh();
