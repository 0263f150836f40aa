import type { ReactNode } from "react";
import type { Credentials } from "../../api/index.ts";
import { Button } from "../../components/Button.tsx";
import type { DemoAccounts as Accounts } from "../../domain/demoAccounts.ts";
import { pageSetting } from "../../queries/server.ts";
import styles from "./DemoAccounts.module.css";

/** One button for each sample account. Only the demo puts accounts in the page, so elsewhere this shows nothing. */
export function DemoAccounts({ onChoose }: { onChoose: (credentials: Credentials) => void }): ReactNode {
  const setting = pageSetting("demo-accounts");
  if (!setting) return null;
  const { usernames, password }: Accounts = JSON.parse(setting);
  return (
    <fieldset className={styles.accounts}>
      <legend>Sample accounts</legend>
      <p>
        Start with {usernames[0]}, who has the most to see. Every password is <code>{password}</code>.
      </p>
      <div>
        {usernames.map((username, index) => (
          <Button
            key={username}
            variant={index === 0 ? "primary" : "default"}
            label={`Sign in as ${username}`}
            onClick={() => onChoose({ username, password })}
          >
            {username}
          </Button>
        ))}
      </div>
    </fieldset>
  );
}
