export const hedgeJobs = {};
