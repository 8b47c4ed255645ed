"use strict";
const box = document.getElementById("box");
const shown = new Map();

// The node renders and escapes everything; this only swaps the parts that have changed.
async function refresh() {
  const response = await fetch("/parts", { signal: AbortSignal.timeout(20000) });
  if (!response.ok) throw new Error(response.statusText);
  const fresh = new DOMParser().parseFromString(await response.text(), "text/html");
  // A node that has restarted has a new token.
  box.dataset.token = fresh.getElementById("box").dataset.token;
  const member = box.elements.member.value;
  for (const part of fresh.querySelectorAll("[data-live]")) {
    if (shown.get(part.id) !== part.innerHTML) {
      shown.set(part.id, part.innerHTML);
      document.getElementById(part.id).replaceChildren(...part.childNodes);
    }
  }
  if (member && box.elements.member.value !== member) box.elements.member.value = member;
}

async function keepFresh() {
  if (!document.hidden) {
    document.getElementById("lost").hidden = await refresh().then(() => true, () => false);
  }
  setTimeout(keepFresh, 1000);
}

box.addEventListener("submit", async event => {
  event.preventDefault();
  const { member, text } = box.elements;
  const button = box.querySelector("button");
  const refusal = document.getElementById("refusal");
  button.disabled = true;
  try {
    const response = await fetch("/posts", {
      method: "POST",
      headers: { "Content-Type": "application/json", "Scripwatch-Token": box.dataset.token },
      body: JSON.stringify({ member: member.value, text: text.value }),
    });
    refusal.textContent = response.ok ? "" : "Not sent: " + await response.text();
    if (response.ok) text.value = "";
  } catch {
    refusal.textContent = "The node did not answer. Look at the feed before you send this again.";
  }
  button.disabled = false;
});

keepFresh();
