// npm runs this to pack, to install from a Git URL, and after an install in a clone.
import { ensurePackages, npm } from "./npm.js";

ensurePackages();
npm("run", "build");
