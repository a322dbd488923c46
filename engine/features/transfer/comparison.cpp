#include "engine/features/transfer/comparison.h"

#include "engine/base/in_flight.h"
#include "engine/base/units.h"
#include "engine/features/transfer/selection_reader.h"
#include "engine/keyspace/fingerprint.h"

namespace keyscope {
namespace {

using Fingerprints = QHash<Bytes, Fingerprint>;

Task<Status> addFingerprints(Fingerprints* fingerprints, RecordBatch batch) {
    for (KeyRecord& record : batch)
        (*fingerprints)[record.name].add(record);
    co_return Done{};
}

std::optional<Difference> differenceOf(const Bytes& name, const Fingerprint& first,
                                       const Fingerprint& second) {
    using enum Difference::Kind;
    const auto against = [](const QString& left, const QString& right) {
        return Text::tr("%1 vs %2").arg(left, right);
    };
    const auto expiry = [](qint64 at) { return at == 0 ? Text::tr("never") : formatMoment(at); };
    if (first.isUnreadable() || second.isUnreadable())
        return Difference{name, Unreadable, (first.isUnreadable() ? first : second).problem->message};
    if (!second.exists()) {
        const bool expired = first.expiresAt != 0 && first.expiresAt < QDateTime::currentMSecsSinceEpoch();
        return Difference{name, Missing, expired ? Text::tr("It has expired since.") : QString()};
    }
    if (first.type != second.type)
        return Difference{name, Type, against(keyTypeName(first.type), keyTypeName(second.type))};
    if (!first.hasValueOf(second))
        return Difference{
            name, Value,
            first.length == second.length
                ? Text::tr("The length is the same.")
                : Text::tr("Length %1").arg(against(formatCount(first.length), formatCount(second.length)))};
    if (std::chrono::abs(Millis(first.expiresAt - second.expiresAt)) > Comparison::expiryTolerance)
        return Difference{name, Expiry, against(expiry(first.expiresAt), expiry(second.expiresAt))};
    return std::nullopt;
}

class Comparer {
public:
    Comparer(JobLink link, Pace pace, DifferenceSink sink)
        : m_link(std::move(link)), m_reader(pace, std::bind_front(addFingerprints, &m_second)),
          m_sink(std::move(sink)) {}

    Comparison result;
    SeenNames seen;

    Task<Status> take(RecordBatch batch) {
        std::vector<Bytes> names;
        Status status = Done{};
        for (size_t i = 0; status && i < batch.size(); ++i) {
            m_first[batch[i].name].add(batch[i]);
            if (batch[i].last)
                names.push_back(batch[i].name);
            if (!names.empty() && (std::ssize(names) >= m_pacer.batchSize() || i + 1 == batch.size())) {
                m_comparing.add(compare(std::exchange(names, {})));
                // Each batch takes three round trips.
                status = co_await m_comparing.settle(3 * m_link.extraBatches(m_pacer));
            }
        }
        co_return status;
    }

    /// Must be awaited whatever came before.
    Task<Status> finish() { return m_comparing.settle(); }

    void report(const Difference& difference) {
        using enum Difference::Kind;
        ++(difference.kind == Missing      ? result.missing
           : difference.kind == Extra      ? result.extra
           : difference.kind == Unreadable ? result.unreadable
                                           : result.different);
        if (m_sink)
            m_sink(difference);
        else if (result.differences.size() < Comparison::mostListed)
            result.differences.push_back(difference);
    }

private:
    Task<Status> compare(std::vector<Bytes> names) {
        const auto replies = co_await m_link.send(&m_pacer, std::ssize(names), sizeProbe.ask(names));
        if (!replies)
            co_return replies.error();
        SelectedBatch present;
        for (size_t i = 0; i < names.size(); ++i) {
            if (const KeyFacts facts = sizeProbe.read(*replies, i); facts.exists) {
                present.names.push_back(names[i]);
                present.facts.push_back(facts);
            }
        }
        auto status = co_await m_reader.read(&m_link, std::move(present));
        for (size_t i = 0; status && i < names.size(); ++i) {
            const Fingerprint first = m_first.take(names[i]);
            const Fingerprint second = m_second.take(names[i]);
            if (!first.exists() && !first.isUnreadable()) // it went meanwhile
                continue;
            seen.insert(view(names[i]));
            if (const auto difference = differenceOf(names[i], first, second))
                report(*difference);
            else
                ++result.same;
        }
        co_return status;
    }

    JobLink m_link;
    Pacer m_pacer = m_link.makePacer(sizeProbe.commandsPerKey());
    Fingerprints m_first;
    Fingerprints m_second;
    LiveReader m_reader;
    InFlight m_comparing;
    DifferenceSink m_sink;
};

} // namespace

const char* differenceName(Difference::Kind kind) {
    return std::array{"missing", "extra", "type", "value", "expiry", "unreadable"}[static_cast<size_t>(kind)];
}

QString describeComparison(const Comparison& comparison, const QString& first, const QString& second) {
    if (comparison.isEqual())
        return Text::tr("No difference in %1.").arg(formatKeys(comparison.same));
    return Text::tr("%1 only in %2, %3 only in %4, %5 different, %6 the same.")
               .arg(formatCount(comparison.missing), first, formatCount(comparison.extra), second,
                    formatCount(comparison.different), formatCount(comparison.same)) +
           (comparison.unreadable > 0
                ? ' ' + Text::tr("Could not be read: %1.").arg(formatKeys(comparison.unreadable))
                : QString());
}

Task<Result<Comparison>> compareKeys(JobLink::Setup setup, KeySelection selection, PipePtr pipe,
                                     DifferenceSink sink) {
    const auto release = qScopeGuard([&pipe] { pipe->abandon(); });
    const auto link = co_await JobLink::openForReading(setup);
    if (!link)
        co_return link.error();
    Comparer comparer(*link, setup.pace, std::move(sink));
    Status status = Done{};
    for (bool more = true; status && more;) {
        auto batch = co_await pipe->take(&setup.connection->scope());
        more = batch && !batch->empty();
        if (more)
            status = co_await comparer.take(std::move(*batch));
        else if (!batch)
            status = batch.error();
    }
    const auto compared = co_await comparer.finish();
    keepFirstError(status, compared);
    if (!status)
        co_return status.error();
    const SelectionSink findExtra = [&comparer](ByteView name, const KeyFacts&) {
        if (!comparer.seen.contains(name))
            comparer.report({toBytes(name), Difference::Kind::Extra});
    };
    setup.mayStagger = true;
    status = co_await selectKeys(setup, selection, std::nullopt, findExtra);
    if (!status)
        co_return status.error();
    co_return std::move(comparer.result);
}

} // namespace keyscope
