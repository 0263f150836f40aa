import { useNavigate } from "@tanstack/react-router";
import { shortcutHint } from "../../components/shortcuts/table.ts";
import { toast } from "../../components/Toasts.tsx";
import { parseRequestAddress } from "../../domain/address.ts";
import { nextTurn } from "../../domain/attention/nextTurn.ts";
import { loadMyTurn } from "../../queries/inbox/myTurn.ts";
import { requestLink } from "../links.ts";
import { useAction } from "../problem/useAction.ts";

/** The requests that this tab has moved on from, in that order. */
const passed: number[] = [];

interface NextTurn {
  /** Opens the next request that is the user's turn, or the inbox if there is none. */
  goToNext: () => void;
  /** Shows a message, with a button that does the same. */
  offerNext: (message: string) => void;
}

function shownRequest(): number | undefined {
  return parseRequestAddress(location.pathname)?.requestId;
}

export function useNextTurn(): NextTurn {
  const navigate = useNavigate();
  const { run } = useAction("The next request was not found.", async () => {
    const current = shownRequest();
    const { ids, isComplete } = await loadMyTurn();
    // The user has gone elsewhere while the lists loaded.
    if (shownRequest() !== current) return;
    if (current) passed.push(current);
    const next = nextTurn(ids, passed);
    if (next !== undefined) return navigate(requestLink(next));
    toast(isComplete ? "No other request is your turn." : "None of your recent requests is your turn.");
    return navigate({ to: "/dashboard/" });
  });
  const action = { label: shortcutHint("request.nextTurn", "Next request"), run: () => run() };
  return { goToNext: action.run, offerNext: (message) => toast(message, { action, replaceable: true }) };
}
