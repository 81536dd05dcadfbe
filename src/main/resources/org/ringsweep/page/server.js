// Talks to the server, and keeps trying when it has gone.

const RETRY_MS = 1000;
/** The server speaks several times a second, but a pulled cable raises no error. */
const SILENCE_MS = 5000;

/** Calls onFrame with the newest frame before each repaint, and onLost whenever the server cannot be heard. */
export function listen(onFrame, onLost) {
  const stream = new EventSource("frames");
  let newest = null;
  let silence = setTimeout(giveUp, SILENCE_MS);

  function draw() {
    const data = newest;
    newest = null;
    if (data !== null) onFrame(JSON.parse(data));
  }

  function giveUp() {
    clearTimeout(silence);
    stream.close();
    draw();
    onLost();
    setTimeout(() => listen(onFrame, onLost), RETRY_MS);
  }

  stream.onerror = giveUp;
  stream.onmessage = (message) => {
    clearTimeout(silence);
    silence = setTimeout(giveUp, SILENCE_MS);
    if (newest === null) requestAnimationFrame(draw);
    newest = message.data;
  };
}

/** Resolves to the answer, or rejects with the server's own words. */
export async function post(route, body = {}) {
  const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(route, request).catch(() => {
    throw new Error("Ringsweep does not answer.");
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}
