/** Makes a program speak English and read names as UTF-8. The plain C locale would refuse accented ones. */
export const NEUTRAL_LOCALE: NodeJS.ProcessEnv = {
  LANG: "C",
  LANGUAGE: undefined,
  LC_ALL: process.platform === "darwin" ? "en_US.UTF-8" : "C.UTF-8",
};
