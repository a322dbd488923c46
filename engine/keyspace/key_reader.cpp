#include "engine/keyspace/key_reader.h"

#include "engine/formats/snapshot/rdb.h"
#include "engine/keyspace/key_outcome.h"

namespace keyscope {
namespace {

/// More than the key had when it was measured, and little enough to be harmless if it has grown since.
qint64 singleReadSize(const ListedKey& key) {
    if (key.type == KeyType::String)
        return std::max<qint64>(1024, 2 * std::max(key.knownBytes(), key.length));
    return std::clamp<qint64>(std::max(key.knownBytes() / 4, key.length + 1), 64, 2048);
}

/// Puts the reply to a key's one page into its record. False if that is not all of the value.
bool takeOnlyPage(KeyRecord& record, const ListedKey& key, Reply reply) {
    ValuePiece page = handlerOf(key.type).readPage(std::move(reply), {}, singleReadSize(key));
    if (page.next || (page.elements.empty() && isCollection(key.type)))
        return false;
    record.pieces.push_back({Piece::Elements, std::move(page)});
    return true;
}

bool isModuleDump(const Bytes& dump) {
    return dump.startsWith(static_cast<char>(snapshot::Code::Module));
}

} // namespace

Command KeyReader::expiryQuestion(const Bytes& name) const {
    return Command(m_capabilities.absoluteExpiry && !m_clock.differs ? "PEXPIRETIME" : "PTTL", name);
}

Result<qint64> KeyReader::expiryFrom(const Reply& answer, const Reply& time) const {
    if (answer.isError())
        return answer.toError();
    if (answer.integer == -1)
        return 0;
    if (answer.integer < 0)
        return keyGone();
    const qint64 now = m_capabilities.absoluteExpiry && !m_clock.differs ? 0 : m_clock.now(time);
    return now + std::min(answer.integer, std::numeric_limits<qint64>::max() - now);
}

bool KeyReader::dumps(const ListedKey& key, Form form) const {
    // The expiries of a hash's fields are in its dump, by the server's clock.
    const bool holdsMoments =
        m_clock.differs && m_capabilities.fieldExpiryCommand && key.type == KeyType::Hash;
    return form == Form::Dumps && !m_capabilities.cannotCopy.contains(KeyType::Module) && !holdsMoments;
}

bool KeyReader::readsTogether(const ListedKey& key, Form form) const {
    const TypeHandler& handler = m_capabilities.readerOf(key);
    const bool isOnePage = handler.paging() != Paging::Whole && !handler.hasSideState();
    return form == Form::Expiries ||
           (dumps(key, form) ? fitsOneCommand(key) : isOnePage && mayFitOneCommand(key));
}

Task<Result<KeyReader::Records>> KeyReader::readTogether(Pacer* pacer, std::vector<ReadTarget> targets,
                                                         Form form, Watch watch) {
    Records records(targets.size());
    std::vector<size_t> asked;
    qint64 units = 0;
    bool hasFollowUp = false;
    Command watchAll("WATCH");
    Pipeline questions;
    questions.reserve(2 * targets.size() + 2);
    questions.emplace_back("TIME");
    for (size_t i = 0; i < targets.size(); ++i) {
        const ListedKey& key = targets[i].key;
        if (!readsTogether(key, form))
            continue;
        const Bytes name = targets[i].presentName();
        asked.push_back(i);
        units += pacerUnits(key);
        hasFollowUp |= m_capabilities.fieldExpiryCommand && handlerOf(key.type).hasElementExpiries();
        if (watch != Watch::No)
            watchAll.add(name);
        if (dumps(key, form))
            questions.emplace_back("DUMP", name);
        else if (form != Form::Expiries)
            questions.push_back(handlerOf(key.type).pageCommand(name, {}, singleReadSize(key)));
        questions.push_back(expiryQuestion(name));
    }
    if (asked.empty())
        co_return records;
    if (watch != Watch::No)
        questions.insert(questions.begin(), std::move(watchAll));
    const bool begins = watch == Watch::AndBegin && !hasFollowUp;
    if (begins)
        questions.emplace_back("MULTI");
    auto replies = co_await m_link.send(pacer, units, std::move(questions));
    if (!replies)
        co_return replies.error();
    m_hasBegun = begins && !replies->back().isError();

    auto reply = replies->begin();
    if (watch != Watch::No && (reply++)->isError())
        co_return records; // one by one it will show which key is the trouble
    const Reply& time = *reply++;
    for (const size_t i : asked) {
        const ListedKey& key = targets[i].key;
        Reply value = form == Form::Expiries ? Reply::status({}) : std::move(*reply++);
        const Result<qint64> expiresAt = value.isNil() ? keyGone() : expiryFrom(*reply, time);
        ++reply;
        if (!expiresAt && (form == Form::Expiries || expiresAt.error().kind == ErrorKind::NotFound))
            records[i] = KeyRecord::ofProblem(toBytes(key.name), expiresAt.error());
        if (!expiresAt || value.isError())
            continue;
        KeyRecord& record = records[i].emplace(KeyRecord{toBytes(key.name), key.type, *expiresAt, key.bytes});
        // A module's value that comes out as another type has a caveat, which it gets when it is read alone.
        if (form == Form::Expiries)
            record.type = KeyType::Unknown;
        else if (dumps(key, form) && (key.type != KeyType::Module || isModuleDump(value.bytes)))
            record.dump = std::move(value.bytes);
        else if (dumps(key, form) || !takeOnlyPage(record, key, std::move(value)))
            records[i].reset();
    }
    Status completed = Done{};
    if (hasFollowUp)
        completed = co_await addElementExpiries(&targets, &records, watch);
    if (!completed)
        co_return completed.error();
    co_return records;
}

Task<Status> KeyReader::addElementExpiries(const std::vector<ReadTarget>* targets, Records* records,
                                           Watch watch) {
    Pipeline questions;
    std::vector<size_t> asked;
    for (size_t i = 0; i < records->size(); ++i) {
        const std::optional<KeyRecord>& record = (*records)[i];
        if (!record || record->pieces.empty() || !handlerOf(record->type).hasElementExpiries())
            continue;
        std::ranges::move(
            askFieldExpiries(m_capabilities, (*targets)[i].presentName(), record->pieces.front().content),
            std::back_inserter(questions));
        asked.push_back(i);
    }
    const size_t count = questions.size();
    if (watch == Watch::AndBegin)
        questions.emplace_back("MULTI");
    const auto replies = co_await m_link.link().send(std::move(questions));
    if (!replies)
        co_return replies.error();
    m_hasBegun = watch == Watch::AndBegin && !replies->back().isError();
    for (size_t n = 0; n < asked.size(); ++n) {
        const size_t each = count / asked.size();
        std::optional<KeyRecord>& record = (*records)[asked[n]];
        auto expiries = readFieldExpiries(record->pieces.front().content,
                                          std::span(*replies).subspan(n * each, each), m_clock);
        if (!expiries)
            record.reset();
        else if (!expiries->content.elements.empty())
            record->pieces.push_back(std::move(*expiries));
    }
    co_return Done{};
}

} // namespace keyscope
