#include "engine/features/browse/freshness.h"

#include "engine/base/sentences.h"
#include "engine/base/units.h"

namespace keyscope {

void judgeFreshness(TreePage& page, const TreeLoader& loader, const DriftWatch& drift,
                    const NotificationState& notifications) {
    using Outcome = TreeLoader::Outcome;
    const auto conclude = [&page](Freshness freshness, const QString& explanation) {
        page.freshness = freshness;
        page.explanation = explanation;
    };

    page.isIncomplete = drift.outage() || drift.isStale() || loader.outcome() != Outcome::Complete;
    if (const std::optional<Outage>& outage = drift.outage()) {
        page.failure = outage->cause;
        page.nextTry = outage->nextTry;
        page.lostNodes = outage->nodes;
        if (outage->nodes.isEmpty())
            conclude(Freshness::Stale, Text::tr("The server does not answer. Keyscope keeps trying."));
        else
            conclude(Freshness::Partial,
                     Text::tr("The tree is partial: keys on %1 are missing or out of date.")
                         .arg(outage->nodes.join(", ")));
    } else if (loader.outcome() == Outcome::Failed) {
        page.failure = loader.failure();
        conclude(
            Freshness::Partial,
            Text::tr(
                "The scan failed. A key still opens: type its exact name into the filter and press Enter."));
    } else if (loader.outcome() == Outcome::OutOfMemory) {
        page.outOfMemory = true;
        conclude(
            Freshness::Partial,
            Text::tr("The tree is partial: its names have reached the memory limit of %1. Type a filter and "
                     "choose “Match on Server” to load fewer, or raise the limit in Preferences.")
                .arg(formatSize(loader.memoryLimit())));
    } else if (loader.outcome() == Outcome::Stopped) {
        conclude(Freshness::Partial, Text::tr("The scan was stopped. Refresh to load all keys."));
    } else if (drift.isStale()) {
        conclude(Freshness::Stale,
                 Text::tr("The server has changed without notice. Keyscope is catching up."));
    } else if (loader.pattern() != "*") {
        conclude(Freshness::Partial, Text::tr("Only keys that match the filter are loaded."));
    } else if (notifications.announces()) {
        conclude(Freshness::Live, Text::tr("Notifications keep the tree up to date."));
    } else if (notifications.live()) {
        conclude(Freshness::Live, Text::tr("The server names each key that changes (CLIENT TRACKING), which "
                                           "keeps the tree up to date."));
    } else {
        page.tooBusy = notifications.tracking == Tracking::State::TooBusy;
        if (const auto start = loader.lastStart())
            page.age = std::chrono::duration_cast<Millis>(since(*start));
        QString explanation = page.tooBusy
                                  ? Text::tr("Over %1 keys change a second, which is too many to follow.")
                                        .arg(formatCount(Tracking::mostPerSecond))
                                  : Text::tr("The server does not tell of changes.");
        explanation =
            joinSentences({explanation, Text::tr("The rows on screen are checked every two seconds.")});
        if (const auto interval = drift.rescanInterval())
            explanation +=
                ' ' + Text::tr("The tree is scanned again every %1.").arg(formatDuration(*interval));
        if (const auto count = drift.serverKeyCount();
            count && *count != page.loadedKeys && loader.outcome() == Outcome::Complete)
            explanation +=
                ' ' + Text::tr("The server now has %1; refresh to load them.").arg(formatKeys(*count));
        conclude(Freshness::Polling, explanation);
    }
}

} // namespace keyscope
