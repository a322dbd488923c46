#include "engine/keyspace/key_selection.h"

#include "engine/base/glob.h"
#include "engine/base/in_flight.h"
#include "engine/base/seen_names.h"
#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/keyspace/key_measure.h"
#include "engine/keyspace/key_scan.h"
#include "engine/keyspace/name_matcher.h"

#include <QJsonArray>
#include <algorithm>
#include <deque>

namespace keyscope {
namespace {

class Selector {
public:
    /// Scanned names go to `unprobed` if there is one.
    Selector(JobLink link, KeySelection selection, FactProbe probe, BatchSink sink, SelectionSink unprobed)
        : m_link(std::move(link)), m_selection(std::move(selection)), m_matcher(m_selection),
          m_probe(m_selection.filter.extend(probe)), m_pacer(m_link.makePacer(m_probe.commandsPerKey())),
          m_sink(std::move(sink)), m_unprobed(std::move(unprobed)) {}

    Task<Status> takeNamed() {
        const KeyList& names = *m_selection.names;
        m_areNamed = true;
        m_link.job().beginPhase(Text::tr("Looking up"), static_cast<qint64>(names.size()));
        Status status = Done{};
        for (size_t i = 0; status && i < names.size(); ++i) {
            if (m_seen.insert(names[i].name))
                m_batch.push_back(toBytes(names[i].name));
            if (std::ssize(m_batch) >= m_pacer.batchSize())
                status = co_await sendBatch();
            m_link.job().advance(1);
        }
        if (status && !m_batch.empty())
            status = co_await sendBatch();
        m_areNamed = false;
        co_return status;
    }

    Task<Status> takePage(std::vector<ByteView> names) {
        Status status = Done{};
        for (size_t i = 0; status && i < names.size(); ++i) {
            if (!m_matcher.matches(names[i]) || !m_seen.insert(names[i]))
                continue;
            if (m_unprobed)
                m_unprobed(names[i], {});
            else
                m_batch.push_back(toBytes(names[i]));
            if (std::ssize(m_batch) >= m_pacer.batchSize())
                status = co_await sendBatch();
        }
        co_return status;
    }

    /// Must be awaited whatever came before: a request in flight points into this object.
    Task<Status> finish(Status status) {
        if (status)
            status = co_await sendBatch();
        while (!m_inFlight.empty()) {
            auto answer = co_await receive();
            const auto delivered = co_await deliver(std::move(answer));
            keepFirstError(status, delivered);
        }
        const auto used = co_await m_inSink.settle();
        keepFirstError(status, used);
        co_return status;
    }

    /// For another pass after a lost link. No key is reported twice.
    void continueOn(JobLink link) { m_link = std::move(link); }

    Bytes scanPattern() const { return m_matcher.scanPattern(); }
    bool sinkHasFailed() const { return m_sinkFailure.has_value(); }
    qint64 missingNames() const { return m_missingNames; }

private:
    struct Request {
        std::vector<Bytes> names;
        Task<Result<Replies>> replies;
        FactProbe probe;
        bool areNamed = false;
    };

    struct Answer {
        std::vector<Bytes> names;
        Replies replies;
        Deadline at;
        FactProbe probe;
        bool areNamed = false;
    };

    /// Their facts did not come, so another pass must take them up again.
    void forget(const std::vector<Bytes>& names) {
        for (const Bytes& name : names)
            m_seen.remove(view(name));
    }

    /// The server works on this batch while the one before is used, and the next one is put together.
    Task<Status> sendBatch() {
        std::vector<Bytes> names = std::exchange(m_batch, {});
        constexpr qint64 keysAskedInFull = 20'000;
        FactProbe probe = m_probe;
        if (std::exchange(m_asked, m_asked + std::ssize(names)) < keysAskedInFull)
            probe.idleEvery = 1;
        Pipeline questions = probe.ask(names);
        // One batch waits behind the other, so that the server is not idle in between, unless it is to rest.
        const size_t mayWait = (m_pacer.rest() > 0ms ? 0 : 1) + m_link.extraBatches(m_pacer);
        Result<Answer> answer = Answer();
        if (m_inFlight.size() > mayWait)
            answer = co_await receive();
        if (answer && !names.empty()) {
            auto request = m_link.send(&m_pacer, std::ssize(names), std::move(questions));
            m_inFlight.push_back({std::move(names), std::move(request), probe, m_areNamed});
        } else {
            forget(names);
        }
        auto status = co_await deliver(std::move(answer));
        co_return status;
    }

    Task<Result<Answer>> receive() {
        if (m_inFlight.empty())
            co_return Answer();
        Request request = std::move(m_inFlight.front());
        m_inFlight.pop_front();
        auto replies = co_await request.replies;
        if (!replies) {
            forget(request.names);
            co_return replies.error();
        }
        co_return Answer{std::move(request.names), std::move(*replies), nowMillis(), request.probe,
                         request.areNamed};
    }

    /// Takes the second step for the sizes that need it.
    Task<Status> measureAgain(const std::vector<Bytes>* names, std::vector<KeyFacts>* facts) {
        std::vector<ListedKey> keys(names->size());
        std::vector<ListedKey*> doubtful;
        for (size_t i = 0; i < keys.size(); ++i) {
            keys[i] = listedKey(view((*names)[i]), (*facts)[i]);
            if (hasDoubtfulSize(keys[i]))
                doubtful.push_back(&keys[i]);
        }
        auto status = co_await fetchSizes(&m_link, &m_sizePacer, doubtful);
        for (const ListedKey* key : doubtful)
            (*facts)[static_cast<size_t>(key - keys.data())].bytes = key->bytes;
        co_return status;
    }

    Task<Status> deliver(Result<Answer> answer) {
        if (!answer || m_sinkFailure)
            co_return Error(m_sinkFailure ? *m_sinkFailure : answer.error());
        std::vector<KeyFacts> found;
        found.reserve(answer->names.size());
        for (size_t i = 0; i < answer->names.size(); ++i)
            found.push_back(answer->probe.read(answer->replies, i, answer->at));
        if (m_selection.filter.largerThan) {
            const auto measured = co_await measureAgain(&answer->names, &found);
            if (!measured) {
                forget(answer->names);
                co_return measured.error();
            }
        }
        SelectedBatch batch{.at = answer->at};
        batch.names.reserve(answer->names.size());
        batch.facts.reserve(answer->names.size());
        for (size_t i = 0; i < answer->names.size(); ++i) {
            KeyFacts& facts = found[i];
            if (facts.refusal && facts.refusal->kind == ErrorKind::Unavailable) // not about this key
                co_return Error(*facts.refusal);
            const auto admitted = m_selection.filter.admits(facts);
            if (!admitted)
                co_return Error{admitted.error().kind,
                                Text::tr("Cannot tell whether %1 fits the selection. %2")
                                    .arg(abbreviate(view(answer->names[i])), admitted.error().message)};
            m_missingNames += answer->areNamed && !facts.exists ? 1 : 0;
            if (*admitted) {
                batch.names.push_back(std::move(answer->names[i]));
                batch.facts.push_back(std::move(facts));
            }
        }
        if (!batch.names.empty())
            m_inSink.add(handOn(std::move(batch)));
        auto status = co_await m_inSink.settle(m_link.extraBatches(m_pacer));
        co_return status;
    }

    Task<Status> handOn(SelectedBatch batch) {
        auto status = co_await m_sink(&m_link, std::move(batch));
        if (!status && !m_sinkFailure)
            m_sinkFailure = status.error();
        co_return status;
    }

    JobLink m_link;
    KeySelection m_selection;
    NameMatcher m_matcher;
    FactProbe m_probe;
    Pacer m_pacer;
    Pacer m_sizePacer = m_link.makePacer();
    BatchSink m_sink;
    SelectionSink m_unprobed;
    std::optional<Error> m_sinkFailure;
    SeenNames m_seen;
    qint64 m_asked = 0;
    /// Whether the batch holds names that were given, and not scanned.
    bool m_areNamed = false;
    qint64 m_missingNames = 0;
    std::vector<Bytes> m_batch;
    std::deque<Request> m_inFlight;
    InFlight m_inSink;
};

Task<Status> reportEach(const SelectionSink* sink, SelectedBatch batch) {
    for (size_t i = 0; i < batch.names.size(); ++i)
        (*sink)(view(batch.names[i]), batch.facts[i]);
    co_return Done{};
}

Task<Status> runSelector(JobLink::Setup setup, KeySelection selection, FactProbe probe, BatchSink sink,
                         SelectionSink unprobed) {
    auto link = co_await JobLink::openForReading(setup);
    if (!link)
        co_return link.error();
    Selector selector(*link, selection, probe, std::move(sink), std::move(unprobed));
    const ScanSink onPage = [&selector](int, std::vector<ByteView> names) {
        return selector.takePage(std::move(names));
    };
    constexpr int mostRestarts = 3;
    for (int restarts = 0;; ++restarts) {
        Status status = Done{};
        if (selection.names)
            status = co_await selector.takeNamed();
        if (status && !(selection.prefixes.empty() && selection.patterns.empty()))
            status = co_await scanKeys(setup, selector.scanPattern(), onPage);
        status = co_await selector.finish(status);
        if (status && selection.missingNames && *selection.missingNames < 0)
            *selection.missingNames = selector.missingNames();
        if (status || status.error().kind != ErrorKind::Disconnected || selector.sinkHasFailed() ||
            restarts == mostRestarts)
            co_return status;

        // From the start, because the server may be a new process, to which the cursor means nothing.
        const auto recovered = co_await JobLink::awaitRecovery(setup);
        if (!recovered)
            co_return recovered.error().kind == ErrorKind::Cancelled ? recovered : status;
        link = co_await JobLink::openForReading(setup);
        if (!link)
            co_return status;
        selector.continueOn(*link);
    }
}

} // namespace

QString describeNotFound(qint64 names) {
    return Text::tr("Not found: %1.").arg(formatAmount(names, Noun::Name));
}

bool isProtectedKey(const QList<Bytes>& patterns, ByteView name) {
    return std::ranges::any_of(patterns,
                               [name](const Bytes& pattern) { return globMatches(view(pattern), name); });
}

KeySelection KeySelection::ofNames(const std::vector<Bytes>& names) {
    auto list = std::make_shared<KeyList>();
    for (const Bytes& name : names)
        list->add(view(name));
    return {.names = list};
}

QJsonObject KeySelection::toJson() const {
    const auto texts = [](const std::vector<Bytes>& all) {
        QJsonArray array;
        for (const Bytes& bytes : all)
            array.append(escapeBytes(view(bytes)));
        return array;
    };
    return {{"prefixes", texts(prefixes)}, {"patterns", texts(patterns)}, {"filter", filter.toJson()}};
}

KeySelection KeySelection::fromJson(const QJsonObject& json) {
    KeySelection selection{.filter = FactFilter::fromJson(json["filter"].toObject())};
    for (const auto prefix : json["prefixes"].toArray())
        selection.prefixes.push_back(unescapeText(prefix.toString()));
    for (const auto pattern : json["patterns"].toArray())
        selection.patterns.push_back(unescapeText(pattern.toString()));
    return selection;
}

QString KeySelection::describeNames() const {
    QStringList parts;
    if (names && !names->empty())
        parts << (names->size() == 1 ? abbreviate((*names)[0].name, 60)
                                     : formatAmount(qint64(names->size()), Noun::Name));
    for (const Bytes& prefix : prefixes)
        parts << (prefix.isEmpty() ? Text::tr("all keys")
                                   : Text::tr("prefix %1").arg(abbreviate(view(prefix), 60)));
    for (const Bytes& pattern : patterns)
        parts << Text::tr("pattern %1").arg(abbreviate(view(pattern), 60));
    return listOf(parts);
}

bool KeySelection::isEverything() const {
    return filter.isEmpty() && !narrowing &&
           (std::ranges::any_of(prefixes, &Bytes::isEmpty) || std::ranges::count(patterns, "*") > 0);
}

Task<Status> selectKeys(JobLink::Setup setup, KeySelection selection, std::optional<FactProbe> probe,
                        SelectionSink sink) {
    const BatchSink eachKey = [&sink](const JobLink*, SelectedBatch batch) {
        return reportEach(&sink, std::move(batch));
    };
    const SelectionSink unprobed = probe || !selection.filter.isEmpty() ? nullptr : sink;
    const FactProbe asked = probe.value_or(FactProbe());
    auto status = co_await runSelector(setup, selection, asked, eachKey, unprobed);
    co_return status;
}

Task<Status> selectBatches(JobLink::Setup setup, KeySelection selection, FactProbe probe, BatchSink sink) {
    return runSelector(std::move(setup), std::move(selection), probe, std::move(sink), nullptr);
}

} // namespace keyscope
