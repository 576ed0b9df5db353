/** Sends no cookies or referrer, and follows no redirect, which would take the key and prompt to an unapproved host. */
export const hardenedFetch: typeof fetch = (url, init) => {
  const headers = new Headers(init?.headers);
  // Firefox and Safari would list it in the CORS preflight, which some servers then reject.
  headers.delete("user-agent");
  return fetch(url, {
    ...init,
    headers,
    credentials: "omit",
    referrerPolicy: "no-referrer",
    redirect: "manual",
  });
};
