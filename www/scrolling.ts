// Mathematics that is too large for its box scrolls. Only then is the box a stop for the Tab key, with a shadow.

function markOverflow(card: Element): void {
  // All are measured before any is changed, so that the page is laid out once.
  const boxes = [...card.querySelectorAll<HTMLElement>(".scrolls")].map((box) => {
    const isTall = getComputedStyle(box).overflowY === "auto" && box.scrollHeight > box.clientHeight;
    return { box, isWide: box.scrollWidth > box.clientWidth, isTall };
  });
  for (const { box, isWide, isTall } of boxes) {
    box.classList.toggle("cut", isWide);
    if (isWide || isTall) box.tabIndex = 0;
    else box.removeAttribute("tabindex");
  }
}

export function watchOverflow(card: Element): void {
  const mark = () => markOverflow(card);
  new MutationObserver(mark).observe(card, { childList: true, subtree: true });
  new ResizeObserver(mark).observe(card);
  document.fonts.addEventListener("loadingdone", mark);
}
