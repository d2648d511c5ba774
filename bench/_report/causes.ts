/** Why a job loses or misses its target, by the job's name. The page is not built without it. */
export const CAUSES: Record<string, string> = {};
