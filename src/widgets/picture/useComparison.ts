import { useState } from "react";
import { useStore } from "../../components/useStore.ts";
import type { Region } from "../../domain/pictures/region.ts";
import { createStore } from "../../domain/store.ts";
import { type ChangedAreas, useChangedAreas } from "./useChangedAreas.ts";
import type { Picture } from "./usePicture.ts";

export const MODES = { sides: "Side by side", swipe: "Swipe", onion: "Onion skin", difference: "Difference" };
type Mode = keyof typeof MODES;

export interface Comparison extends ChangedAreas {
  mode: Mode;
  setMode: (mode: Mode) => void;
  nextMode: () => void;
  /** How much of the newer picture shows, from 0 to 1. */
  share: number;
  setShare: (share: number) => void;
  isOutlined: boolean;
  toggleOutlines: () => void;
  selectedArea: Region | undefined;
  selectArea: (area: Region | undefined) => void;
}

/** The chosen mode applies to every picture, until the page is reloaded. */
const chosenMode = createStore<Mode>("sides");

export function useComparison(before: Picture | undefined, after: Picture): Comparison {
  const mode = useStore(chosenMode);
  const [share, setShare] = useState(0.5);
  const [isOutlined, setOutlined] = useState(true);
  const [selectedArea, selectArea] = useState<Region>();
  const modes = Object.keys(MODES) as Mode[];
  return {
    ...useChangedAreas(before, after),
    mode,
    setMode: chosenMode.set,
    nextMode: () => chosenMode.set(modes[modes.indexOf(mode) + 1] ?? "sides"),
    share,
    setShare,
    isOutlined,
    toggleOutlines: () => setOutlined(!isOutlined),
    selectedArea: isOutlined ? selectedArea : undefined,
    selectArea: (area) => {
      if (area) setOutlined(true);
      selectArea(area);
    },
  };
}
