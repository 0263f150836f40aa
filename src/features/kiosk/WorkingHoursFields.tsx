import type { ReactNode } from "react";
import type { WallSearch } from "../../domain/wall/search.ts";
import { formatDays, parseDays, WEEKDAYS } from "../../domain/wall/workingHours.ts";
import styles from "./SetupPage.module.css";

interface Props {
  search: WallSearch;
  onChange: (name: "days" | "workday", value: string) => void;
}

const EVERY_DAY = WEEKDAYS.map((_, day) => day);

export function WorkingHoursFields({ search, onChange }: Props): ReactNode {
  const days = parseDays(search.days ?? "") ?? EVERY_DAY;
  const toggle = (toggled: number): void => {
    const chosen = EVERY_DAY.filter((day) => days.includes(day) !== (day === toggled));
    onChange("days", chosen.length === EVERY_DAY.length ? "" : formatDays(chosen));
  };
  return (
    <>
      <fieldset>
        <legend>Working days</legend>
        <div className={styles.days}>
          {WEEKDAYS.map((name, day) => (
            <label key={name}>
              <input
                type="checkbox"
                checked={days.includes(day)}
                disabled={days.length === 1 && days.includes(day)}
                onChange={() => toggle(day)}
              />
              {name}
            </label>
          ))}
        </div>
      </fieldset>
      <label>
        Working hours, such as 9-17:30
        <input
          placeholder="All day"
          defaultValue={search.workday}
          onChange={(event) => onChange("workday", event.target.value)}
        />
      </label>
    </>
  );
}
