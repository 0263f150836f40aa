// The command palette: one search box for requests, people, groups, views, pages and the current page's actions.

import { useNavigate } from "@tanstack/react-router";
import { type KeyboardEvent, type ReactNode, useEffect, useId, useState } from "react";
import { flushSync } from "react-dom";
import { Dialog } from "../../components/Dialog.tsx";
import { isComposing, keyName } from "../../components/shortcuts/keys.ts";
import { ShortcutKeys } from "../../components/shortcuts/ShortcutKeys.tsx";
import { activeShortcuts } from "../../components/shortcuts/useShortcuts.ts";
import { requestNumber, wordSearch } from "../../domain/requests/filter.ts";
import { directionOf } from "../../domain/text/direction.ts";
import { loadedRows } from "../../queries/inbox/lists.ts";
import { useServerSearch } from "../../queries/inbox/useServerSearch.ts";
import { knownPeople } from "../../queries/people/known.ts";
import { describeProblem } from "../../queries/problem.ts";
import {
  actionCommands,
  type Command,
  groupCommands,
  personCommands,
  requestCommands,
  searchCommand,
  viewCommands,
} from "./commands.ts";
import styles from "./Palette.module.css";

interface PaletteProps {
  /** Extra commands from the shell: its pages and settings. */
  commands: Command[];
  onClose: () => void;
}

/**
 * Searching more rows than this on each keystroke would be noticeably slow. The rest can be found through the
 * server's search or the list of all requests.
 */
const MAX_ROWS = 3000;

export function Palette({ commands, onClose }: PaletteProps): ReactNode {
  const navigate = useNavigate();
  const id = useId();
  const [typed, setTyped] = useState("");
  const [position, setPosition] = useState(0);
  const [rows] = useState(() => loadedRows().slice(0, MAX_ROWS));
  const query = typed.trim();
  const found = useServerSearch(query);

  const hasWords = wordSearch(query);
  const matchingCommands = [
    ...viewCommands(navigate),
    ...commands,
    ...actionCommands(activeShortcuts()),
  ].filter(({ label }) => hasWords(label));
  const requests = requestCommands(query, rows, found.data?.review_requests ?? [], navigate);
  const people = [...knownPeople.current().values()].filter(
    ({ username, fullname = "" }) => query && !requestNumber(query) && hasWords(`${username} ${fullname}`),
  );
  const shown = requestNumber(query)
    ? [...requests, ...matchingCommands]
    : [...matchingCommands, ...personCommands(people, navigate), ...requests];
  // What the server finds goes last, so that nothing moves when it arrives.
  const others = found.data?.users.filter(
    (user) => !people.some(({ username }) => username === user.username),
  );
  shown.push(...personCommands(others ?? [], navigate), ...groupCommands(found.data?.groups ?? [], navigate));
  if (query) shown.push(searchCommand(query, navigate));
  const active = Math.min(position, shown.length - 1);

  useEffect(() => {
    document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: "nearest" });
  }, [id, active]);

  const run = (command: Command | undefined): void => {
    // Close the palette first, so that the command can move the focus or open its own dialog.
    flushSync(onClose);
    command?.run();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (isComposing(event.nativeEvent)) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) setPosition((active + step + shown.length) % shown.length);
    else if (event.key === "Enter") run(shown[active]);
    else if (keyName(event.nativeEvent) === "Mod+k") onClose();
    else return;
    event.preventDefault();
  };

  return (
    <Dialog title="Search and commands" wide onClose={onClose}>
      <input
        data-autofocus
        role="combobox"
        aria-label="Request, view or action"
        aria-expanded
        aria-controls={id}
        aria-activedescendant={`${id}-${active}`}
        placeholder="A request's number or words, a person, a group, a view or an action"
        autoComplete="off"
        className={styles.input}
        value={typed}
        onChange={(event) => {
          setTyped(event.target.value);
          setPosition(0);
        }}
        onKeyDown={onKeyDown}
      />
      <div id={id} role="listbox" aria-label="Results" className={styles.results}>
        {shown.map((command, index) => (
          <button
            key={`${command.kind} ${command.shortcut ?? command.label} ${command.kind === "View" && index}`}
            id={`${id}-${index}`}
            type="button"
            role="option"
            tabIndex={-1}
            aria-selected={index === active}
            onPointerMove={() => setPosition(index)}
            onClick={() => run(command)}
          >
            <span dir={directionOf(command.label)}>{command.label}</span>
            {command.shortcut ? <ShortcutKeys id={command.shortcut} /> : <small>{command.kind}</small>}
          </button>
        ))}
      </div>
      {found.error && <p role="status">The server was not searched. {describeProblem(found.error)}</p>}
    </Dialog>
  );
}
