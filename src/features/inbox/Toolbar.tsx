import { useNavigate } from "@tanstack/react-router";
import { ArrowDownUp, BookmarkPlus, Check, ListFilter, Search, X } from "lucide-react";
import { type ReactNode, useId, useRef, useState } from "react";
import { Button } from "../../components/Button.tsx";
import { lazyPanel } from "../../components/lazyPanel.tsx";
import { Menu } from "../../components/Menu.tsx";
import { isComposing } from "../../components/shortcuts/keys.ts";
import { useShortcuts } from "../../components/shortcuts/useShortcuts.ts";
import { UserText } from "../../components/UserText.tsx";
import { useStore } from "../../components/useStore.ts";
import { useTitle } from "../../components/useTitle.ts";
import {
  type DashboardSearch,
  isList,
  searchKey,
  VIEWS,
  type View,
  viewedGroup,
} from "../../domain/attention/views.ts";
import { FILTER_NAMES } from "../../domain/requests/filter.ts";
import { DEFAULT_ORDER, ORDERS, readOrder } from "../../domain/requests/order.ts";
import { loadedRows } from "../../queries/inbox/lists.ts";
import { savedViews } from "../../queries/inbox/savedViews.ts";
import styles from "./Dashboard.module.css";

const FilterFields = lazyPanel("the filters", async () => (await import("./FilterFields.tsx")).FilterFields);
const SaveViewDialog = lazyPanel(
  "the dialog",
  async () => (await import("./SaveViewDialog.tsx")).SaveViewDialog,
);

export function Toolbar({ view, search }: { view: View; search: DashboardSearch }): ReactNode {
  const navigate = useNavigate();
  const searchBox = useRef<HTMLInputElement>(null);
  const sortButtonId = useId();
  const activeFilterCount = FILTER_NAMES.filter((name) => search[name]).length;
  const [filtersToggledOn, setFiltersToggledOn] = useState<boolean>();
  const [saving, setSaving] = useState(false);
  const showFilters = filtersToggledOn ?? (activeFilterCount > 0 && !viewedGroup(search));
  const title =
    useStore(savedViews).find((saved) => searchKey(saved.search) === searchKey(search))?.name ??
    viewedGroup(search) ??
    VIEWS[view];
  useTitle(title);

  const change = (changed: DashboardSearch, replace = false): void =>
    void navigate({ to: "/dashboard/", search: (current) => ({ ...current, ...changed }), replace });
  useShortcuts({
    "inbox.search": () => searchBox.current?.select(),
    "inbox.filter": () => setFiltersToggledOn(!showFilters),
    "inbox.sort": () => document.getElementById(sortButtonId)?.click(),
    "inbox.save": () => setSaving(true),
  });

  return (
    <>
      <div className={styles.toolbar}>
        <h1>
          <UserText>{title}</UserText>
        </h1>
        <label className={styles.search}>
          <Search />
          <input
            ref={(input) => {
              searchBox.current = input;
              // The address lags behind the typing, so do not copy its search text into the field while the
              // field has the focus.
              if (input && input !== document.activeElement) input.value = search.q ?? "";
            }}
            type="search"
            aria-label="Search this view"
            placeholder="Search text or number"
            onChange={(event) => change({ q: event.target.value || undefined }, Boolean(search.q))}
            onKeyDown={(event) => {
              if (/^(?:Enter|ArrowDown|Escape)$/.test(event.key) && !isComposing(event.nativeEvent))
                event.currentTarget.blur();
            }}
          />
        </label>
        <Menu
          id={sortButtonId}
          icon={<ArrowDownUp />}
          label={`Sort: ${ORDERS[search.sort ?? DEFAULT_ORDER]}`}
          shortcut="inbox.sort"
          items={Object.entries(ORDERS).map(([order, label]) => ({
            label,
            icon: <Check visibility={readOrder(order) === search.sort ? "visible" : "hidden"} />,
            run: () => change({ sort: readOrder(order) }),
          }))}
        >
          {search.sort && <span className={styles.sortName}>{ORDERS[search.sort]}</span>}
        </Menu>
        <Button
          icon={<ListFilter />}
          label="Filters"
          shortcut="inbox.filter"
          aria-pressed={showFilters}
          onClick={() => setFiltersToggledOn(!showFilters)}
        >
          <span className={styles.wideOnly}>Filters</span>
          {activeFilterCount > 0 && activeFilterCount}
        </Button>
        {activeFilterCount > 0 && (
          <Button
            icon={<X />}
            label="Clear the filters"
            onClick={() =>
              navigate({ to: "/dashboard/", search: { view: search.view, q: search.q, sort: search.sort } })
            }
          />
        )}
        <Button
          icon={<BookmarkPlus />}
          label="Save this view"
          shortcut="inbox.save"
          onClick={() => setSaving(true)}
        />
      </div>
      {showFilters && (
        <fieldset aria-label="Filters" className={styles.filters}>
          <FilterFields
            onClose={() => setFiltersToggledOn(false)}
            filter={search}
            rows={loadedRows()}
            openByDefault={isList(view)}
            onChange={(filter) => {
              setFiltersToggledOn(true);
              change(filter);
            }}
          />
        </fieldset>
      )}
      {saving && <SaveViewDialog search={search} onClose={() => setSaving(false)} />}
    </>
  );
}
