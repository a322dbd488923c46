#include "engine/features/transfer/key_reader.h"

#include "engine/features/cleanup/operation.h"

namespace keyscope {
namespace {

Error goneMeanwhile() {
    return {ErrorKind::NotFound, Text::tr("It was gone by the time it was read.")};
}

} // namespace

Task<Status> KeyReader::read(const JobLink* link, SelectedBatch batch) {
    while (m_busy) {
        const bool running = co_await link->scope().sleep(1ms);
        if (!running)
            co_return cancelledError();
    }
    m_busy = true;
    auto status = co_await readInTurn(link, std::move(batch));
    m_busy = false;
    co_return status;
}

Task<Status> KeyReader::fetchLengths(const JobLink* link, std::vector<ListedKey>* keys) {
    Pipeline questions;
    std::vector<ListedKey*> unsized;
    for (ListedKey& key : *keys) {
        if (key.bytes == ListedKey::unknown && lengthCommand(key.type)) {
            questions.emplace_back(lengthCommand(key.type), key.name);
            unsized.push_back(&key);
        }
    }
    const auto replies = co_await link->link().send(std::move(questions));
    if (!replies)
        co_return replies.error();
    for (size_t i = 0; i < unsized.size(); ++i)
        unsized[i]->length = (*replies)[i].isInteger() ? (*replies)[i].integer : ListedKey::unknown;
    co_return Done{};
}

Task<Status> KeyReader::readInTurn(const JobLink* link, SelectedBatch batch) {
    Status status = Done{};
    if (!m_capabilities)
        status = co_await probeReads(&link->link(), probeKey, &m_capabilities.emplace());
    std::vector<ListedKey> keys;
    keys.reserve(batch.names.size());
    for (size_t i = 0; i < batch.names.size(); ++i)
        keys.push_back({.name = view(batch.names[i]),
                        .bytes = batch.facts[i].bytes.value_or(ListedKey::unknown),
                        .type = batch.facts[i].type});
    if (status)
        status = co_await fetchLengths(link, &keys);

    std::vector<ListedKey> small, left;
    qint64 units = 0;
    for (size_t i = 0; status && i < keys.size(); ++i) {
        const bool dumps = fitsOneCommand(keys[i]) && !m_capabilities->cannotCopy.contains(KeyType::Module);
        (dumps ? small : left).push_back(keys[i]);
        units += dumps ? pacerUnits(keys[i]) : 0;
        if (!small.empty() && (units >= m_pacer.batchSize() || i + 1 == keys.size())) {
            auto dumping = dump(link, std::exchange(small, {}), std::exchange(units, 0), &left);
            status = co_await dumping;
        }
    }
    for (size_t i = 0; status && i < left.size(); ++i)
        status = co_await readInPieces(link, left[i]);
    co_return status;
}

Task<Status> KeyReader::dump(const JobLink* link, std::vector<ListedKey> keys, qint64 units,
                             std::vector<ListedKey>* left) {
    const Copier copier(*link, *m_capabilities, *this);
    Pipeline questions;
    questions.reserve(2 * keys.size() + 1);
    questions.emplace_back("TIME");
    for (const ListedKey& key : keys) {
        const Bytes name = toBytes(key.name);
        questions.emplace_back("DUMP", name);
        questions.push_back(copier.expiryCommand(name));
    }
    auto replies = co_await link->send(&m_pacer, units, std::move(questions));
    if (!replies)
        co_return replies.error();
    RecordBatch records;
    records.reserve(keys.size());
    for (size_t i = 0; i < keys.size(); ++i) {
        Reply& payload = (*replies)[2 * i + 1];
        const Copier::Outcome expiry = copier.readExpiry((*replies)[2 * i + 2], replies->front());
        if (payload.isError() || expiry.kind == Copier::Outcome::Kind::Refused)
            left->push_back(keys[i]);
        else if (payload.isNil() || expiry.kind == Copier::Outcome::Kind::Gone)
            records.push_back(KeyRecord::ofProblem(toBytes(keys[i].name), goneMeanwhile()));
        else
            records.push_back({toBytes(keys[i].name),
                               keys[i].type,
                               expiry.expiresAt,
                               keys[i].bytes,
                               {},
                               std::move(payload.bytes)});
    }
    auto status = co_await m_sink(std::move(records));
    co_return status;
}

Task<Status> KeyReader::readInPieces(const JobLink* link, ListedKey key) {
    m_part = {.name = toBytes(key.name)};
    const auto found = co_await lookUp(link, key.name);
    if (!found)
        co_return found.error();
    Copier::Outcome outcome{Copier::Outcome::Kind::Gone};
    if (!*found) {
        outcome = {.kind = Copier::Outcome::Kind::Refused, .refusal = found->error()};
    } else if ((*found)->type != KeyType::Unknown) {
        Copier copier(*link, *m_capabilities, *this);
        const Copier::Target target{**found, m_part.name};
        const auto copied = co_await copier.copyInPieces(target);
        link->job().beginKey({}, 0);
        if (!copied)
            co_return copied.error();
        outcome = *copied;
    }
    m_members.reset();
    m_part.last = true;
    if (outcome.kind != Copier::Outcome::Kind::Copied || m_part.pieces.empty())
        m_part = KeyRecord::ofProblem(
            m_part.name, outcome.kind == Copier::Outcome::Kind::Refused ? outcome.refusal : goneMeanwhile(),
            m_part.first);
    if (outcome.kind == Copier::Outcome::Kind::Refused && !concernsOneKey(outcome.refusal))
        co_return Error(outcome.refusal);
    RecordBatch records;
    records.push_back(std::exchange(m_part, {}));
    auto status = co_await m_sink(std::move(records));
    co_return status;
}

qint64 KeyReader::beginCopy(const CopyHeader& header) {
    m_part = {header.name, header.type, header.expiresAt, header.bytes};
    return 0;
}

void KeyReader::add(const Piece& piece) {
    if (piece.kind == Piece::Dump)
        m_part.dump = piece.content.bytes;
    Piece kept = piece;
    const bool mayRepeat =
        piece.kind == Piece::Elements && (piece.content.next || m_members) &&
        (m_part.type == KeyType::Hash || m_part.type == KeyType::Set || m_part.type == KeyType::SortedSet);
    if (mayRepeat) {
        SeenNames& seen = m_members ? *m_members : m_members.emplace();
        std::erase_if(kept.content.elements,
                      [&seen](const Element& element) { return !seen.insert(view(element.name)); });
    }
    if (!kept.content.elements.empty() || !isCollection(m_part.type))
        m_part.pieces.push_back(std::move(kept));
}

Task<Status> KeyReader::spill() {
    // The newest piece stays, so that the last record is never empty.
    const auto [bytes, elements] = m_part.weight();
    if (m_part.pieces.size() < 2 ||
        (bytes < KeyRecord::partBytes && std::cmp_less(elements, KeyRecord::partElements)))
        co_return Done{};
    RecordBatch records;
    records.push_back({m_part.name,
                       m_part.type,
                       m_part.expiresAt,
                       m_part.bytes,
                       std::exchange(m_part.pieces, {}),
                       {},
                       std::exchange(m_part.first, false),
                       false});
    m_part.pieces.push_back(std::move(records.front().pieces.back()));
    records.front().pieces.pop_back();
    auto status = co_await m_sink(std::move(records));
    co_return status;
}

Task<> readSelection(JobLink::Setup setup, KeySelection selection, PipePtr pipe) {
    KeyReader reader(setup.pace, [&](RecordBatch batch) {
        return pipe->put(&setup.connection->scope(), std::move(batch));
    });
    const BatchSink sink = std::bind_front(&KeyReader::read, &reader);
    const auto status = co_await selectBatches(setup, selection, KeyReader::probe, sink);
    pipe->close(status);
}

} // namespace keyscope
