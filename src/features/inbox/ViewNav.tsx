// The inbox's sidebar, which links to the built-in views and the user's saved ones.

import { Link } from "@tanstack/react-router";
import {
  Archive,
  AtSign,
  Bookmark,
  ChevronDown,
  ChevronRight,
  CircleCheck,
  CircleDot,
  Hourglass,
  Inbox,
  Layers,
  LogIn,
  LogOut,
  type LucideIcon,
  PencilLine,
  Ship,
  Star,
  Users,
  X,
} from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { Button } from "../../components/Button.tsx";
import { lazyPanel } from "../../components/lazyPanel.tsx";
import { toast } from "../../components/Toasts.tsx";
import { UserText } from "../../components/UserText.tsx";
import { useStore } from "../../components/useStore.ts";
import {
  type DashboardSearch,
  isList,
  type SavedView,
  searchKey,
  VIEWS,
  type View,
  viewedGroup,
} from "../../domain/attention/views.ts";
import { availableViews } from "../../queries/inbox/currentView.ts";
import { removeView, savedViews, saveView } from "../../queries/inbox/savedViews.ts";
import { me, userStore } from "../../queries/session.ts";
import { SectionCount } from "./SectionCount.tsx";
import { isPartial, type SortedInbox } from "./useSections.ts";
import styles from "./ViewNav.module.css";

const MyGroups = lazyPanel("your groups", async () => (await import("./MyGroups.tsx")).MyGroups);

/** Finding the user's groups takes calls, so they are listed only for those who ask. */
const groupsShown = userStore("groups-shown.v1", false);

const ICONS: Record<View, LucideIcon> = {
  inbox: Inbox,
  turn: CircleDot,
  waiting: Hourglass,
  ready: Ship,
  drafts: PencilLine,
  starred: Star,
  closed: CircleCheck,
  archived: Archive,
  incoming: LogIn,
  "to-me": AtSign,
  outgoing: LogOut,
  all: Layers,
};

function remove({ name, search }: SavedView): void {
  removeView(name);
  toast(`The view "${name}" is deleted.`, { action: { label: "Undo", run: () => saveView(name, search) } });
}

interface ViewNavProps {
  view: View;
  search: DashboardSearch;
  sorted: SortedInbox;
}

export function ViewNav({ view: current, search, sorted }: ViewNavProps): ReactNode {
  const saved = useStore(savedViews);
  const isOpen = (view: SavedView): boolean => searchKey(view.search) === searchKey(search);
  const showsGroups = useStore(groupsShown);
  const group = showsGroups ? viewedGroup(search) : undefined;
  const nav = useRef<HTMLElement>(null);
  const key = searchKey(search);
  // On a phone the views are in one scrolling row, so scroll the current one into view.
  useEffect(() => {
    const open = nav.current?.querySelector<HTMLElement>("[data-open=true]");
    if (key && open) nav.current?.scrollTo({ left: open.offsetLeft - 48 });
  }, [key]);
  return (
    <nav ref={nav} aria-label="Views" className={styles.nav}>
      {availableViews().map((view) => {
        const Icon = ICONS[view];
        const section = view === "inbox" || isList(view) ? undefined : view;
        const count = (section && sorted.sections?.[section].length) ?? 0;
        return (
          <Link
            key={view}
            to="/dashboard/"
            search={{ view: view === "inbox" ? undefined : view }}
            activeOptions={{ exact: true }}
            className={view === "incoming" ? styles.first : undefined}
            data-open={view === current && !group && !saved.some(isOpen)}
          >
            <Icon />
            <span>{VIEWS[view]}</span>
            {section && count > 0 && (
              <small>
                <SectionCount count={count} partial={isPartial(section, sorted)} />
              </small>
            )}
          </Link>
        );
      })}
      <Link to="/users/" className={styles.first}>
        <Users />
        <span>People and groups</span>
      </Link>
      {me() && (
        <button
          type="button"
          className={styles.fold}
          aria-expanded={showsGroups}
          onClick={() => groupsShown.set(!showsGroups)}
        >
          {showsGroups ? <ChevronDown /> : <ChevronRight />}
          My groups
        </button>
      )}
      {showsGroups && (
        <MyGroups current={group} hasIncoming={!isList(current)} onClose={() => groupsShown.set(false)} />
      )}
      {saved.length > 0 && <h2 className={styles.first}>Saved views</h2>}
      {saved.map((view) => (
        <div key={view.name} className={styles.saved}>
          <Link
            to="/dashboard/"
            search={view.search}
            activeOptions={{ exact: true }}
            data-open={isOpen(view)}
          >
            <Bookmark />
            <span>
              <UserText>{view.name}</UserText>
            </span>
          </Link>
          <Button
            small
            variant="quiet"
            icon={<X />}
            label={`Delete the view ${view.name}`}
            onClick={() => remove(view)}
          />
        </div>
      ))}
    </nav>
  );
}
