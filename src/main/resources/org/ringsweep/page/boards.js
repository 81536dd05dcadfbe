// The state of each board.
import { byId, count, element, setList, setText } from "./dom.js";

function chip({ name, identity, state, glitches, problem }) {
  const doing = problem || (state < 0 ? "idle" : `state ${state}`);
  const faults = glitches ? `, ${count(glitches, "fault")}` : "";
  const label = problem ? name : name.replace(/^board (\d+) \(.*\)$/, "$1");
  const item = element("li", problem ? "bad" : glitches ? "warn" : "good", element("span", "", `${label}: ${doing}${faults}`));
  item.title = `${name}: ${identity.model}, serial ${identity.serial}`;
  return item;
}

export function showBoards(boards) {
  const failing = boards.filter((board) => board.problem);
  const working = boards.filter((board) => !board.problem);
  setList(byId("boards"), [...failing, ...working], chip);
  setText(byId("boards-note"), boards.length ? `${working.length} of ${boards.length} working` : "");
}
