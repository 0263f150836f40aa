import { type ReactNode, useState } from "react";
import { DirectoryTabs, PageFrame, SearchBox } from "./PageFrame.tsx";
import { PeopleList } from "./PeopleList.tsx";

export function UsersPage(): ReactNode {
  const [words, setWords] = useState("");
  return (
    <PageFrame
      title="People"
      tabs={<DirectoryTabs />}
      actions={<SearchBox label="Find a person" onChange={setWords} />}
    >
      <PeopleList words={words} />
    </PageFrame>
  );
}
