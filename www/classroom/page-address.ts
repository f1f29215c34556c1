/** A newsletter or an advertisement adds these to a link, and it is still the same page. */
const TRACKING = /^(utm_\w+|fbclid|gclid)=/;

/** What tells this page from the others of its site, so that each keeps its own work. */
export function pageAddress({ location, baseURI }: Document): string {
  // A frame written by its parent has no address of its own.
  const { pathname, search, hash } = location.protocol === "about:" ? new URL(baseURI) : location;
  const query = search
    .slice(1)
    .split("&")
    .filter((part) => !TRACKING.test(part))
    .join("&");
  // "#/week-2" and "#!week-2" are routes. Any other fragment is a place in the page.
  const route = /^#[/!]/.test(hash) ? hash : "";
  return `${pathname}${query && `?${query}`}${route}`;
}
