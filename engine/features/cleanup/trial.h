#pragma once

#include "engine/client/connection/job_link.h"
#include "engine/formats/records/key_list.h"
#include "engine/keyspace/report.h"

namespace keyscope {

struct TrialOptions {
    /// Of the keys, above 0 and up to 1. At least one key is taken.
    double share = 0.01;
    Millis observation = 1min;

    qint64 keysOutOf(qint64 all) const { return std::max<qint64>(1, qRound64(double(all) * share)); }
};

/// How the server's clients fared over some time.
struct Observation {
    Millis length{};
    /// None where the server does not tell.
    std::optional<double> missesPerSecond;
    /// The middle one of several answers.
    Micros latency{};
};

/// What a trial has shown.
struct TrialResult {
    qint64 deleted = 0;
    /// Of those, the ones that were there again at some look.
    qint64 writtenAgain = 0;
    /// The first few.
    std::vector<Bytes> examples;
    /// False if a look failed.
    bool lookedAtAll = true;
    /// The keys that a resume is left to do.
    qint64 remaining = 0;
    Observation before;
    Observation after;

    /// A sentence for each finding.
    QStringList describe() const;
};

/// The report of a run, with what only a cleanup has to tell.
struct CleanupReport : Report {
    std::optional<TrialResult> trial;
};

/// Leaves the trial's random share of the keys.
void drawTrialKeys(std::vector<const ListedKey*>& keys, const TrialOptions& options);
/// How long to watch before a trial's deletion, for figures to hold the later ones against.
Millis baselineOf(const TrialOptions& options);
/// Watches the server for that long, or until the job is cancelled. It counts in `result` the `deleted` keys
/// that are there again.
Task<Observation> observe(JobLink::Setup setup, QString phase, Millis length, std::vector<ByteView> deleted,
                          TrialResult* result);

} // namespace keyscope
