// A typed example in an address. It is all in the fragment, which a browser sends to no server.
export function linkTo(ballots, options) {
  const address = new URL(location.href);
  address.hash = new URLSearchParams({ ballots, ...options });
  return address.href;
}

export function linked() {
  const { ballots, ...options } = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  return ballots === undefined ? null : { ballots, options };
}

// Once the example is changed, the address no longer stands for it.
export function forgetLink() {
  if (linked()) history.replaceState(null, "", location.pathname + location.search);
}
