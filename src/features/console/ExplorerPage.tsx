import { useQuery } from "@tanstack/react-query";
import { useNavigate } from "@tanstack/react-router";
import { type ReactNode, type SubmitEvent, useMemo } from "react";
import { Button } from "../../components/Button.tsx";
import { CopyButton } from "../../components/CopyButton.tsx";
import { Loading } from "../../components/EmptyState.tsx";
import { useTitle } from "../../components/useTitle.ts";
import { asCode, asCurl } from "../../domain/console/calls.ts";
import { callOf, exploreQuery } from "../../queries/explore.ts";
import { server, siteUrl } from "../../queries/server.ts";
import { LoadFailure } from "../../widgets/problem/LoadFailure.tsx";
import { CallLink } from "./CallLink.tsx";
import styles from "./Explorer.module.css";
import { JsonView } from "./JsonView.tsx";
import { TemplateForm } from "./TemplateForm.tsx";
import { resourceWithRichText, TextTypes } from "./TextTypes.tsx";

function Answer({ call, answer }: { call: string; answer: unknown }): ReactNode {
  return (
    <>
      {resourceWithRichText(answer) && <TextTypes call={call} />}
      <section aria-label="Answer" className={styles.answer}>
        {typeof answer === "object" && answer ? <JsonView value={answer} /> : <pre>{String(answer)}</pre>}
      </section>
    </>
  );
}

/**
 * A page for browsing the API by following the server's own links and URI templates. It sends only GET
 * requests.
 */
export function ExplorerPage({ call }: { call: string }): ReactNode {
  useTitle("API explorer");
  const navigate = useNavigate();
  const { data, error, refetch } = useQuery(exploreQuery(call));
  const templates = useMemo(
    () =>
      Object.fromEntries(
        Object.entries(server.root.uri_templates).map(([name, href]) => [name, callOf(href) ?? ""]),
      ),
    [],
  );
  const go = (to: string): void =>
    void (to === call ? refetch() : navigate({ to: "/console", search: { call: to || undefined } }));
  const submit = (event: SubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const typed = String(new FormData(event.currentTarget).get("call")).trim();
    go(callOf(typed) ?? typed.replace(/^\/+(?:api\/)?/, ""));
  };
  return (
    <div className={styles.page}>
      <div className={styles.bar}>
        <h1>API explorer</h1>
        <CopyButton text={asCode(siteUrl, call, templates)}>Copy as code</CopyButton>
        <CopyButton text={asCurl(siteUrl, call)}>Copy as curl</CopyButton>
      </div>
      <form className={styles.bar} onSubmit={submit}>
        <CallLink call="">Root</CallLink>
        <input
          key={call}
          name="call"
          aria-label="Address"
          defaultValue={`/${call}`}
          className={styles.address}
          spellCheck={false}
        />
        <Button type="submit" variant="primary">
          GET
        </Button>
      </form>
      <TemplateForm templates={templates} go={go} />
      {error ? (
        <LoadFailure error={error} what="this resource" retry={refetch} />
      ) : data === undefined ? (
        <Loading />
      ) : (
        <Answer key={call} call={call} answer={data} />
      )}
    </div>
  );
}
