// Reads what the server has put in a player: its steps as JSON, and its sentences as HTML.

export function readPlayerData(player) {
  return JSON.parse(player.querySelector("[data-script]").textContent);
}

/** Shows one of the sentences that the server has written. */
export function showSentence(player, number) {
  const source = player.querySelector("[data-sentences]").content.children[number];
  player.querySelector("[data-sentence]").replaceChildren(...source.cloneNode(true).childNodes);
}
