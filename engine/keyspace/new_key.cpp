#include "engine/keyspace/new_key.h"

#include "engine/base/event_log.h"
#include "engine/formats/records/piece_maker.h"
#include "engine/formats/records/rdb_value.h"

namespace keyscope {
namespace {

KeyOutcome cutShort() {
    return KeyOutcome::of(
        {ErrorKind::Server, Text::tr("It was evicted, deleted or cut short while it was being written. The "
                                     "server may lack the memory for it.")});
}

std::optional<Error> cannotHold(std::optional<Error> refusal) {
    if (refusal)
        refusal->message =
            Text::tr("This server cannot hold all of it; it may be too old. %1").arg(refusal->message);
    return refusal;
}

bool fitsOneWrite(const KeyRecord& record) {
    constexpr qint64 mostBytes = 256 * 1024;
    constexpr qint64 mostElements = 1'000;
    const auto [bytes, elements] = record.weight();
    return record.isWhole() && bytes - record.name.size() <= mostBytes && elements <= mostElements;
}

} // namespace

NewKey::NewKey(WriteContext& context, KeyRecord first) : record(std::move(first)), m_context(&context) {
    chooseForm();
}

NewKey NewKey::named(WriteContext& context, const KeyRecord& record) {
    NewKey key(context);
    key.record = {.name = record.name,
                  .type = record.type,
                  .expiresAt = record.expiresAt,
                  .revived = record.revived,
                  .caveats = record.caveats};
    return key;
}

NewKey NewKey::renamed(WriteContext& context, const Bytes& from, const Bytes& to) {
    NewKey key = named(context, {.name = to});
    key.m_state = {.key = from, .length = 1};
    key.m_isRename = true;
    return key;
}

void NewKey::chooseForm() {
    m_form = Form::Commands;
    m_payload.clear();
    // The expiries of a hash's fields are in its dump, by the clock of the server that made it.
    const bool holdsMoments =
        m_context->clock.differs && (record.type == KeyType::Hash || record.type == KeyType::Unknown);
    const bool restores = record.type == KeyType::Module || (m_context->takesDumps && !holdsMoments);
    const bool hasExactDump = record.type == KeyType::VectorSet && record.isWhole();
    if (!record.dump.isEmpty() && restores && (fitsOneWrite(record) || hasExactDump)) {
        m_form = Form::Dump;
        m_payload = record.dump;
    } else if (const Status expanded = expandDump(record); !expanded) {
        outcome = KeyOutcome::of(expanded.error());
    } else if (!fitsOneWrite(record)) {
        return;
    } else if (record.type == KeyType::String) {
        if (record.pieces.size() == 1 && (record.expiresAt == 0 || m_context->setsExpiry))
            m_form = Form::Set;
    } else if (auto payload = m_context->takesPayloads ? payloadOf(record) : std::nullopt) {
        m_form = Form::Payload;
        m_payload = std::move(*payload);
    }
}

Command NewKey::directCommand(Over over) const {
    Q_ASSERT(isDirect());
    const ServerClock& clock = m_context->clock;
    const qint64 expiry = record.expiresAt == 0 ? 0 : clock.expiryArgument(record.expiresAt);
    if (m_form == Form::Set) {
        const Bytes& value = record.pieces.front().content.bytes;
        Command set = over == Over::Nothing ? Command("SET", record.name, value, "NX")
                                            : Command("SET", record.name, value);
        if (expiry != 0) {
            set.add(clock.differs ? "PX" : "PXAT");
            set.add(expiry);
        }
        return set;
    }
    Command restore = expiry == 0 ? Command("RESTORE", record.name, "0", m_payload)
                                  : Command("RESTORE", record.name, expiry, m_payload);
    if (expiry != 0 && !clock.differs)
        restore.add("ABSTTL");
    if (over == Over::AnyKey) // the server decodes the payload before it lets go of the present key
        restore.add("REPLACE");
    return restore;
}

Bytes NewKey::temporaryName() const {
    return isStaged() ? m_state.key : keyscope::temporaryName(view(record.name), m_context->runId, "-new");
}

const TypeHandler& NewKey::handler() const {
    return handlerOf(m_payload.isEmpty() ? record.type : KeyType::Module);
}

std::vector<Piece> NewKey::takePieces() {
    const Capabilities& can = m_context->capabilities;
    const bool begins = !isStaged();
    if (begins)
        m_state = {temporaryName(), m_context->clock, m_context->revives, can.streams,
                   cannotHold(can.refusesFieldExpiries)};
    // No value goes out with a command that the server lacks: Kvrocks repeats it in its error, line ends and
    // all.
    if (const auto refusal = can.cannotRestore.find(record.type);
        m_payload.isEmpty() && isNewerType(record.type) && refusal != can.cannotRestore.end() &&
        refusal->second.kind == ErrorKind::Unsupported) {
        outcome = KeyOutcome::of(*cannotHold(refusal->second));
        return {};
    }
    if (m_payload.isEmpty())
        return std::exchange(record.pieces, {});
    return std::vector<Piece>(begins ? 1 : 0, {Piece::Dump, {.bytes = m_payload}});
}

void NewKey::openBatch(Pipeline& commands) const {
    // A transaction, so that the key is never there without its TTL, wherever the link is cut.
    if (m_context->capabilities.multi)
        commands.emplace_back("MULTI");
    commands.emplace_back("EXISTS", m_state.key);
}

void NewKey::build(Pipeline& commands, const Piece& piece, std::span<const Element> elements) {
    handler().build(commands, m_state, piece, elements);
}

Command NewKey::keepStaged() const {
    // A user who could not take the TTL away again has to do without one.
    if (!m_context->capabilities.passingTtls)
        return Command("EXISTS", m_state.key);
    return Command("PEXPIRE", m_state.key, stagingTtl.count());
}

void NewKey::closeBatch(Pipeline& commands) const {
    commands.push_back(keepStaged());
    if (m_context->capabilities.multi)
        commands.emplace_back("EXEC");
}

void NewKey::noteBatch(std::span<const Reply> replies) {
    const Reply* refusal = firstError(replies);
    if (!refusal && m_context->capabilities.multi) {
        replies = replies.back().items;
        refusal = firstError(replies);
    }
    const bool ran = replies.size() >= 2 && replies.front().isInteger();
    const bool wasGone =
        ran && m_temporaryExists && replies.front().integer == 0 && m_state.expiredElements() == 0;
    if (m_state.problem) {
        outcome = KeyOutcome::of(*m_state.problem);
    } else if ((!refusal && !ran) || wasGone) {
        outcome = cutShort();
    } else if (refusal) {
        noteRefusal(*refusal);
    } else {
        for (const Reply& reply : replies.subspan(1, replies.size() - 2))
            handler().noteReply(m_state, reply);
        m_temporaryExists = replies.back().integer > 0;
    }
}

Pipeline NewKey::checks() const {
    return handler().checks(m_state.key);
}

void NewKey::noteChecks(std::span<const Reply> answers) {
    const Reply* refusal = firstError(answers);
    if (refusal && !refusal->saysNoSuchKey())
        outcome = KeyOutcome::of(refusal->toError());
    else if (!handler().isComplete(m_state, answers))
        outcome = m_isRename ? KeyOutcome::gone() : cutShort();
    else if (hasExpired() || (!m_state.expiries.empty() && answers.front().integer == 0))
        outcome = KeyOutcome::expired();
}

void NewKey::addNaming(Pipeline& commands) const {
    if (isDirect()) {
        commands.push_back(directCommand(Over::Nothing));
    } else if (m_isRename) {
        commands.emplace_back("RENAMENX", m_state.key, record.name);
    } else {
        const bool changesTtl = record.expiresAt != 0 || m_context->capabilities.passingTtls;
        commands.push_back(changesTtl ? m_context->clock.expiryCommand(m_state.key, record.expiresAt)
                                      : keepStaged());
        commands.emplace_back("RENAMENX", m_state.key, record.name);
        commands.push_back(keepStaged()); // for when the name was taken
    }
}

void NewKey::noteNaming(std::span<const Reply> replies) {
    const Reply& naming = replies[replies.size() / 2];
    if (naming.isNil() || naming.hasCode("BUSYKEY") || (naming.isInteger() && naming.integer == 0))
        outcome = KeyOutcome::taken();
    else if (naming.saysNoSuchKey() && m_isRename)
        outcome = KeyOutcome::gone();
    else if (naming.saysNoSuchKey())
        outcome = hasExpired() ? KeyOutcome::expired() : cutShort();
    else if (naming.isError())
        noteRefusal(naming);
    else if (const Reply& expiry = replies.front(); expiry.isError()) // only outside a transaction
        outcome = KeyOutcome::of(
            {expiry.toError().kind,
             Text::tr("It was written, but with a TTL of one day. %1").arg(expiry.toError().message)});
    else
        outcome = KeyOutcome();
}

void NewKey::noteRefusal(const Reply& refusal) {
    if (!learnFromRefusal(refusal)) {
        const Error error = refusal.toError();
        const bool isTooOld =
            error.kind == ErrorKind::Unsupported || refusal.bytes.contains("payload version");
        outcome = KeyOutcome::of(isTooOld ? *cannotHold(error) : error);
        return;
    }
    logEvent("The server refuses keys in form", static_cast<int>(m_form));
    m_state = {};
    chooseForm();
}

bool NewKey::learnFromRefusal(const Reply& refusal) {
    const bool foreign =
        refusal.bytes.contains("payload version") || refusal.bytes.contains("Bad data format");
    const bool unknown = refusal.failsProbe();
    if (record.type == KeyType::Module || (!foreign && !unknown) || m_temporaryExists)
        return false;
    switch (m_form) {
    case Form::Dump:
        m_context->takesDumps = false;
        m_context->takesPayloads &= foreign;
        return true;
    case Form::Payload:
        m_context->takesPayloads = false;
        return true;
    case Form::Set:
        m_context->setsExpiry &= record.expiresAt == 0 || isStaged();
        return record.expiresAt != 0 && !isStaged();
    case Form::Commands:
        break;
    }
    return false;
}

} // namespace keyscope
