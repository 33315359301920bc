// Asking the server, and putting its refusals into words.

/** Proxies commonly refuse a longer address, and mail programs cut it. */
export const LONG_ADDRESS = 8000;

export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** An answer that is not in our own format comes from a proxy on the way. */
export function refusal(status, text) {
  if (text.startsWith('{"error"')) return JSON.parse(text).error.message;
  if (![413, 414, 431].includes(status)) return `The server answered ${status}. Try again.`;
  return "The proxy in front of this server does not take so long a grammar. Try a part of it, or tell whoever runs it.";
}

/** A good response, or else an error whose message is for the user. A busy server is asked again. */
export async function fetched(address, options = {}, retries = 3) {
  const response = await fetch(address, { ...options, headers: { Accept: "application/json" } }).catch(() => {
    throw new Error("The server cannot be reached.");
  });
  if (response.ok) return response;
  if (response.status !== 503 || !retries) throw new Error(refusal(response.status, await response.text()));
  await pause(1000 * Number(response.headers.get("Retry-After") ?? 2));
  return fetched(address, options, retries - 1);
}
