/** Makes a program print English messages and read file names as UTF-8. Plain "C" would refuse accented names. */
export const NEUTRAL_LOCALE: NodeJS.ProcessEnv = {
  LANG: "C",
  LANGUAGE: undefined,
  LC_ALL: process.platform === "darwin" ? "en_US.UTF-8" : "C.UTF-8",
};
