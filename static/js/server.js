// Sends requests to the server, and explains to the user why one has failed.

/** Proxies often refuse an address with more characters than this, and mail programs cut it. */
export const LONG_ADDRESS = 8000;

const TOO_LARGE_STATUSES = [413, 414, 431];
const BUSY_STATUS = 503;
const MOST_RETRIES = 3;
const DEFAULT_RETRY_SECONDS = 2;

export function pause(milliseconds) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** Shows a message under the editor. An empty message hides it. */
export function showTrouble(message) {
  const trouble = document.getElementById("trouble");
  trouble.hidden = !message;
  trouble.textContent = message;
}

/** Returns the message for a failed response. One that is not in our own format comes from a proxy. */
export function failureMessage(status, body) {
  if (body.startsWith('{"error"')) return JSON.parse(body).error.message;
  if (TOO_LARGE_STATUSES.includes(status)) {
    return (
      "The proxy in front of this server does not accept such a long grammar. " +
      "Try a smaller part of it, or tell the person who runs the server."
    );
  }
  return `The server answered with error ${status}. Try again.`;
}

/** Returns a successful response, or throws an error whose message is for the user. A busy server is asked again. */
export async function fetchOrExplain(address, options = {}, retriesLeft = MOST_RETRIES) {
  let response;
  try {
    response = await fetch(address, { ...options, headers: { Accept: "application/json" } });
  } catch {
    throw new Error("The server cannot be reached. Check your connection, and try again.");
  }
  if (response.ok) return response;
  if (response.status !== BUSY_STATUS || retriesLeft === 0) {
    throw new Error(failureMessage(response.status, await response.text()));
  }
  const seconds = Number(response.headers.get("Retry-After") ?? DEFAULT_RETRY_SECONDS);
  await pause(1000 * seconds);
  return fetchOrExplain(address, options, retriesLeft - 1);
}
