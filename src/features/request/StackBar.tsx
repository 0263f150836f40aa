import { Link, useLocation, useNavigate } from "@tanstack/react-router";
import {
  ChevronLeft,
  ChevronRight,
  CircleCheck,
  CircleDashed,
  CircleDot,
  CircleSlash,
  EyeOff,
  GitMerge,
  Layers,
  type LucideIcon,
  PencilLine,
} from "lucide-react";
import type { ReactNode } from "react";
import type { Tone } from "../../components/Badge.tsx";
import { Button } from "../../components/Button.tsx";
import { useShortcuts } from "../../components/shortcuts/useShortcuts.ts";
import { parseRequestAddress } from "../../domain/address.ts";
import { describeState, type Member, type MemberState } from "../../domain/stack/members.ts";
import { isolate } from "../../domain/text/direction.ts";
import type { RequestDetail } from "../../queries/request.ts";
import { type LoadedStack, useStack } from "../../queries/stack.ts";
import { diffLink, requestLink } from "../../widgets/links.ts";
import { useRequestView } from "../../widgets/request/useRequestView.ts";
import styles from "./StackBar.module.css";

const LOOKS: Record<MemberState, [Tone, LucideIcon]> = {
  landed: ["accent", GitMerge],
  discarded: ["bad", CircleSlash],
  dropped: ["bad", CircleSlash],
  draft: ["neutral", PencilLine],
  issues: ["warn", CircleDot],
  approved: ["good", CircleCheck],
  waiting: ["neutral", CircleDashed],
  hidden: ["neutral", EyeOff],
};

/** Scrolls only the list: `scrollIntoView` would also move the point from which Tab continues. */
function centre(item: HTMLElement | null): void {
  const list = item?.parentElement;
  if (item && list) list.scrollLeft = item.offsetLeft - (list.clientWidth - item.offsetWidth) / 2;
}

function MemberLabel({ member }: { member: Member }): ReactNode {
  const [tone, Icon] = LOOKS[member.state];
  return (
    <>
      <span className={styles.summary}>
        <span>#{member.id}</span> <bdi>{member.summary}</bdi>
      </span>{" "}
      <span className={styles.state} data-tone={tone}>
        <Icon />
        {describeState(member)}
      </span>
    </>
  );
}

/** Says so when the bar has only a part of the stack. */
function Remainder({ stack: { error, retry, isLoading, missing } }: { stack: LoadedStack }): ReactNode {
  if (error) {
    return (
      <Button small onClick={retry} title={error.message}>
        Could not load the stack. Try again
      </Button>
    );
  }
  return (
    missing.length > 0 && <span className={styles.remainder}>{isLoading ? "Loading…" : "and more"}</span>
  );
}

/** The requests below and above this one, from left to right. Its links keep the reader on the same tab. */
export function StackBar({ request }: { request: RequestDetail }): ReactNode {
  const stack = useStack(request, useRequestView(request).draft);
  const navigate = useNavigate();
  const isOnDiff = useLocation({ select: ({ pathname }) => parseRequestAddress(pathname)?.page === "diff" });
  const linkTo = ({ id }: Member) => (isOnDiff ? diffLink(id) : requestLink(id));
  const goTo = (member?: Member): (() => void) | undefined => member && (() => void navigate(linkTo(member)));
  const [down, up] = [goTo(stack?.down), goTo(stack?.up)];
  useShortcuts({ "request.stackDown": down, "request.stackUp": up });
  if (!stack) return null;

  const { members, missing } = stack;
  const position = members.findIndex(({ id }) => id === request.id) + 1;
  return (
    <nav aria-label="Stack" className={styles.bar}>
      <span className={styles.position}>
        <Layers />
        <b>Stack</b>
        <span>{missing.length === 0 && `${position} of ${members.length}`}</span>
      </span>
      <ol key={members.length} className={styles.members}>
        {members.map((member) => (
          <li key={member.id} ref={member.id === request.id ? centre : undefined}>
            {member.state === "hidden" ? (
              <span className={styles.member}>
                <MemberLabel member={member} />
              </span>
            ) : (
              <Link {...linkTo(member)} className={styles.member} title={isolate(member.summary)}>
                <MemberLabel member={member} />
              </Link>
            )}
          </li>
        ))}
      </ol>
      <Remainder stack={stack} />
      <span className={styles.arrows}>
        <Button
          variant="quiet"
          icon={<ChevronLeft />}
          label="Down the stack"
          shortcut="request.stackDown"
          disabled={!down}
          onClick={down}
        />
        <Button
          variant="quiet"
          icon={<ChevronRight />}
          label="Up the stack"
          shortcut="request.stackUp"
          disabled={!up}
          onClick={up}
        />
      </span>
    </nav>
  );
}
