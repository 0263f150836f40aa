// The form that builds a wall's link, beside a live preview of the wall.

import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { useNavigate } from "@tanstack/react-router";
import { type InputHTMLAttributes, type ReactNode, useState } from "react";
import { Segmented } from "../../components/Segmented.tsx";
import { isComposing } from "../../components/shortcuts/keys.ts";
import { useTitle } from "../../components/useTitle.ts";
import type { WallSearch } from "../../domain/wall/search.ts";
import {
  DEFAULT_HOURS,
  DEFAULT_ROTATE,
  NEW_WALL,
  splitList,
  wallSettings,
} from "../../domain/wall/settings.ts";
import { type Choice, groupChoicesQuery, repositoryChoicesQuery } from "../../queries/choices.ts";
import { describeProblem } from "../../queries/problem.ts";
import { server } from "../../queries/server.ts";
import type { WallAccess } from "../../sync/wall/watch.ts";
import styles from "./SetupPage.module.css";
import { Wall } from "./Wall.tsx";
import { WallLink } from "./WallLink.tsx";
import { WorkingHoursFields } from "./WorkingHoursFields.tsx";

/** The preview uses the user's own session. The app already watches that, so it needs no check here. */
const AS_USER: WallAccess = { server, check: async () => {} };

interface ChoicesProps {
  legend: string;
  choices: UseQueryResult<Choice[]>;
  value: string | undefined;
  onChange: (value: string) => void;
}

function Choices({ legend, choices, value, onChange }: ChoicesProps): ReactNode {
  const chosen = splitList(value);
  const known = choices.data ?? [];
  // The server does not list hidden groups, but a link may still name one.
  const unlisted = chosen.filter((item) => !known.some((choice) => choice.value === item));
  const toggle = (item: string): void =>
    onChange(
      (chosen.includes(item) ? chosen.filter((other) => other !== item) : [...chosen, item]).join(","),
    );
  return (
    <fieldset>
      <legend>{legend}</legend>
      <div className={styles.choices}>
        {[...unlisted.map((item) => ({ value: item, label: item })), ...known].map(({ value, label }) => (
          <label key={value}>
            <input type="checkbox" checked={chosen.includes(value)} onChange={() => toggle(value)} />
            {label || value}
          </label>
        ))}
        {choices.error
          ? describeProblem(choices.error)
          : choices.data?.length === 0 && "The server has none."}
      </div>
    </fieldset>
  );
}

export function SetupPage({ inAddress }: { inAddress: WallSearch }): ReactNode {
  const initial = Object.values(inAddress).some(Boolean) ? inAddress : NEW_WALL;
  const navigate = useNavigate();
  // The settings are also copied into the address, so that they survive a reload.
  const [search, setSearch] = useState(initial);
  const [shape, setShape] = useState<"landscape" | "portrait">("landscape");
  useTitle("Set up a wall");
  const set = (name: keyof WallSearch, value: string): void => {
    const next = { ...search, [name]: value.trim() || undefined };
    setSearch(next);
    void navigate({ to: "/kiosk/setup", search: next, replace: true });
  };
  const live = (name: keyof WallSearch): InputHTMLAttributes<HTMLInputElement> => ({
    defaultValue: initial[name],
    onChange: (event) => set(name, event.target.value),
  });

  return (
    <div className={styles.page}>
      <div className={styles.form}>
        <h1>Set up a wall</h1>
        <p>
          Each group and repository that you choose gets a board, and the boards take turns. With none, the
          wall shows everything.
        </p>
        <Choices
          legend="Groups"
          choices={useQuery(groupChoicesQuery())}
          value={search.group}
          onChange={(value) => set("group", value)}
        />
        <Choices
          legend="Repositories"
          choices={useQuery(repositoryChoicesQuery())}
          value={search.repository}
          onChange={(value) => set("repository", value)}
        />
        <label>
          Branch
          {/* Not applied on each keystroke, because changing the branch makes several calls. */}
          <input
            placeholder="Any"
            defaultValue={initial.branch}
            onBlur={(event) => set("branch", event.target.value)}
            onKeyDown={(event) =>
              event.key === "Enter" &&
              !isComposing(event.nativeEvent) &&
              set("branch", event.currentTarget.value)
            }
          />
        </label>
        <label>
          Title
          <input placeholder="The board's name" maxLength={80} {...live("title")} />
        </label>
        <WorkingHoursFields search={search} onChange={set} />
        <label>
          Hours until a request is overdue
          <input type="number" min={1} placeholder={String(DEFAULT_HOURS)} {...live("hours")} />
        </label>
        <label>
          Seconds for each board
          <input type="number" min={15} step={15} placeholder={String(DEFAULT_ROTATE)} {...live("rotate")} />
        </label>
        <Segmented
          label="Theme"
          value={search.theme ?? ""}
          options={{ "": "As the display", light: "Light", dark: "Dark" }}
          onChange={(theme) => set("theme", theme)}
        />
      </div>
      <div className={styles.result}>
        {typeof wallSettings(search) !== "string" && <WallLink search={search} />}
        <Segmented
          label="Shape of the preview"
          value={shape}
          options={{ landscape: "Landscape", portrait: "Portrait" }}
          onChange={setShape}
        />
        <section aria-label="Preview" className={styles.preview} data-shape={shape}>
          <Wall search={search} access={AS_USER} />
        </section>
      </div>
    </div>
  );
}
