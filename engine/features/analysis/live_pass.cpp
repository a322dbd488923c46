#include "engine/features/analysis/live_pass.h"

#include "engine/base/units.h"
#include "engine/features/analysis/accumulator.h"
#include "engine/keyspace/big_keys.h"
#include "engine/keyspace/name_matcher.h"

namespace keyscope {
namespace {

class LivePass {
public:
    LivePass(JobLink::Setup setup, AnalysisRequest request, Analysis heading, AnalysisObserver observer)
        : m_setup(std::move(setup)), m_request(std::move(request)), m_matcher(m_request.selection),
          m_sums(std::move(heading), m_request.bigKeys), m_observer(std::move(observer)),
          m_lengthPacer(m_setup.pace) {}

    Task<Result<AnalysisPtr>> run(bool countsFrequency) {
        m_sums.setShares(m_setup.connection->shares());
        m_asksIdle = !countsFrequency;
        const FactProbe probe = m_request.selection.filter.extend(
            {.ttl = true,
             .size = true,
             .idle = m_asksIdle,
             .frequency = countsFrequency,
             .idleEvery = m_request.sampled || m_setup.connection->frozenAt() ? 1 : 32});
        const BatchSink sink = [this](const JobLink* link, SelectedBatch batch) {
            return take(link, std::move(batch));
        };
        // A sample is drawn from all keys, so that its share of them is known.
        const KeySelection scanned = m_request.sampled ? AnalysisRequest().selection : m_request.selection;
        const auto status = co_await selectBatches(m_setup, scanned, probe, sink);
        if (!status && m_seen == 0)
            co_return status.error();

        Analysis analysis = summarise();
        analysis.complete = status || hasEnough();
        if (status && analysis.method == Analysis::Method::Sample) // there was no more than the sample
            analysis.method = Analysis::Method::Full;
        if (!analysis.complete && status.error().kind != ErrorKind::Cancelled)
            analysis.notes << status.error().message;
        if (m_unsized > 0)
            analysis.notes
                << Text::tr("The sizes of %1 are missing. %2").arg(formatKeys(m_unsized), m_refusal);
        co_return AnalysisPtr(std::make_shared<Analysis>(std::move(analysis)));
    }

private:
    bool hasEnough() const { return m_request.sampled && m_seen >= AnalysisRequest::sampledKeys; }

    Analysis summarise() const {
        return m_sums.result(
            hasEnough() ? std::max(1.0, double(m_setup.job->progress().total) / double(m_seen)) : 1);
    }

    bool needsLength(const KeyFacts& facts) const {
        return lengthCommand(facts.type) &&
               (m_request.allLengths ||
                (facts.bytes && mayBeBigKey(m_request.bigKeys, facts.type, *facts.bytes)));
    }

    /// A sample would miss the few keys that hold much of the memory.
    bool needsIdleTime(const KeyFacts& facts) const {
        return m_asksIdle && !facts.idle && !facts.refusal && facts.bytes >= Accumulator::largeKeyBytes;
    }

    Task<Status> take(const JobLink* link, SelectedBatch batch) {
        m_seen += std::ssize(batch.names);
        Pipeline questions;
        for (size_t i = 0; i < batch.names.size(); ++i) {
            KeyFacts& facts = batch.facts[i];
            if (m_request.sampled) {
                const auto admitted = m_request.selection.filter.admits(facts);
                facts.exists = admitted && *admitted && m_matcher.selects(view(batch.names[i]));
            }
            if (facts.exists && needsIdleTime(facts)) // first, because asking for the length can reset it
                questions.emplace_back("OBJECT", "IDLETIME", batch.names[i]);
            if (facts.exists && needsLength(facts))
                questions.emplace_back(lengthCommand(facts.type), batch.names[i]);
        }
        // If the link is lost, the lengths of this batch stay unknown, and the selection recovers.
        const qint64 asked = std::ssize(questions);
        Result<Replies> lengths = Replies();
        if (asked > 0)
            lengths = co_await link->send(&m_lengthPacer, asked, std::move(questions));

        // The clock of a file stands.
        const Deadline start = m_setup.connection->frozenAt() ? batch.at : m_start;
        for (size_t i = 0, next = 0; i < batch.names.size(); ++i) {
            KeyFacts& facts = batch.facts[i];
            if (!facts.exists)
                continue;
            if (const Reply* idle = needsIdleTime(facts) && lengths ? &(*lengths)[next++] : nullptr;
                idle && idle->isInteger())
                facts.idle = std::chrono::seconds(idle->integer);
            const Reply* length = needsLength(facts) && lengths ? &(*lengths)[next++] : nullptr;
            if (!facts.bytes && m_unsized++ == 0 && facts.refusal)
                m_refusal = facts.refusal->message;
            m_sums.add(
                {view(batch.names[i]), facts.type,
                 std::clamp<qint64>(facts.bytes.value_or(0), 0, qint64{1} << 40),
                 length && length->isInteger() ? std::clamp<qint64>(length->integer, 0, qint64{1} << 40) : -1,
                 facts.deadline ? std::optional(*facts.deadline - start) : std::nullopt, facts.idle,
                 facts.frequency, m_asksIdle && !facts.idle && !facts.refusal});
        }
        if (m_observer && !m_request.sampled && Clock::now() >= m_nextReport) {
            m_observer(std::make_shared<Analysis>(summarise()));
            m_nextReport = Clock::now() + betweenInterimResults;
        }
        co_return hasEnough() ? Status(cancelledError()) : Done{};
    }

    JobLink::Setup m_setup;
    AnalysisRequest m_request;
    NameMatcher m_matcher;
    Accumulator m_sums;
    AnalysisObserver m_observer;
    Pacer m_lengthPacer;
    Deadline m_start = nowMillis();
    Instant m_nextReport;
    bool m_asksIdle = false;
    qint64 m_seen = 0;
    qint64 m_unsized = 0;
    QString m_refusal;
};

} // namespace

Task<Result<AnalysisPtr>> analyzeKeyspace(Connection* connection, JobPtr job, AnalysisRequest request,
                                          QString identity, bool countsFrequency, AnalysisObserver observer) {
    const auto found = co_await connection->findNodes();
    if (!found)
        co_return found.error();
    const auto savedAt = connection->frozenAt();
    request.sampled &= !savedAt && !request.selection.names;
    request.allLengths |= savedAt.has_value();
    using enum Analysis::Method;
    Analysis heading = request.heading(identity, savedAt ? File : request.sampled ? Sample : Full);
    heading.time = savedAt.value_or(heading.time);
    const JobLink::Setup setup{connection, request.database, job, request.pace, true, true};
    LivePass pass(setup, request, std::move(heading), std::move(observer));
    auto analysis = co_await pass.run(countsFrequency);
    co_return analysis;
}

} // namespace keyscope
