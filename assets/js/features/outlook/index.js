// The door "Next four weeks": from a spreadsheet to the chance that beds fill.
import { startActions } from "./actions.js";
import { startAnswer } from "./answer.js";
import { startBeds } from "./beds.js";
import { startIntake } from "./intake.js";

startIntake();
startBeds();
startActions();
startAnswer();
