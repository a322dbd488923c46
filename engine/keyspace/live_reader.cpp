#include "engine/keyspace/live_reader.h"

#include "engine/base/in_flight.h"
#include "engine/keyspace/key_outcome.h"

namespace keyscope {
namespace {

Task<Status> handOnAlone(const LiveReader::Sink* sink, KeyRecord part) {
    RecordBatch records;
    records.push_back(std::move(part));
    return (*sink)(std::move(records));
}

} // namespace

Task<Status> LiveReader::prepare(const JobLink* link) {
    if (m_clock || !m_status)
        co_return Status(m_status);
    auto probing = probeReads(&link->link(), probeKey, &m_capabilities);
    const auto clock = co_await readClock(&link->connection(), TimeBase::Local);
    const auto probed = co_await probing;
    if (!probed || !clock)
        co_return probed ? clock.error() : probed.error();
    m_clock = *clock;
    m_capabilities.isFile = link->connection().frozenAt().has_value();
    m_room.widen(link->extraBatches(m_pacer));
    co_return Done{};
}

Task<Status> LiveReader::read(const JobLink* link, SelectedBatch batch) {
    std::vector<ListedKey> keys, nothing;
    keys.reserve(batch.names.size());
    for (size_t i = 0; i < batch.names.size(); ++i)
        keys.push_back(listedKey(view(batch.names[i]), batch.facts[i]));
    auto measuring = measureKeys(link, &m_sizePacer, m_form == KeyReader::Form::Expiries ? &nothing : &keys);

    InFlight reading;
    {
        co_await m_asking.lock();
        const auto turn = m_asking.unlockAtExit();
        const auto prepared = co_await prepare(link);
        keepFirstError(m_status, prepared);
        const auto measured = co_await measuring;
        keepFirstError(m_status, measured);
        for (size_t next = 0; m_status && next < keys.size();) {
            std::vector<ReadTarget> targets;
            for (qint64 units = 0; next < keys.size() && units < m_pacer.batchSize(); ++next) {
                targets.push_back({keys[next]});
                units += pacerUnits(keys[next]);
            }
            Completion<bool> started;
            reading.add(readBatch(link, std::move(targets), started));
            co_await started;
        }
    }
    std::ignore = co_await reading.settle();
    co_return Status(m_status);
}

Task<Status> LiveReader::readBatch(const JobLink* link, std::vector<ReadTarget> targets,
                                   Completion<bool> started) {
    co_await m_room.lock();
    const auto room = m_room.unlockAtExit();
    KeyReader reader(*link, m_capabilities, *m_clock);
    auto reading = reader.readTogether(&m_pacer, m_status ? targets : std::vector<ReadTarget>(), m_form);
    auto waiting = m_handingOn.lock();
    started.complete(true);
    co_await waiting;
    const auto turn = m_handingOn.unlockAtExit();
    auto found = co_await reading;
    Status status = found ? m_status : found.error();
    if (status)
        status = co_await handOn(&reader, std::move(targets), std::move(*found));
    keepFirstError(m_status, status);
    co_return status;
}

Task<Status> LiveReader::handOn(KeyReader* reader, std::vector<ReadTarget> targets,
                                KeyReader::Records found) {
    RecordBatch records;
    records.reserve(targets.size());
    std::vector<ReadTarget> alone;
    for (size_t i = 0; i < targets.size(); ++i) {
        if (found[i] && m_form == KeyReader::Form::Expiries)
            found[i]->type = targets[i].key.type;
        if (found[i])
            records.push_back(std::move(*found[i]));
        else
            alone.push_back(targets[i]);
    }
    auto status = co_await m_sink(std::move(records));

    const PartSink parts = std::bind_front(handOnAlone, &m_sink);
    for (size_t i = 0; status && i < alone.size(); ++i) {
        const auto reading = co_await reader->readAlone(alone[i], Isolation::Live, parts);
        if (!reading && !concernsOneKey(reading.error()))
            status = reading.error();
    }
    co_return status;
}

} // namespace keyscope
