#pragma once

#include "engine/keyspace/capabilities.h"
#include "engine/keyspace/key_outcome.h"
#include "engine/keyspace/types/type_handler.h"

#include <QRandomGenerator>

namespace keyscope {

/// What the new keys of one job share.
struct WriteContext {
    Capabilities capabilities;
    ServerClock clock;
    /// Keys and elements whose expiry has passed are written without one.
    bool revives = false;
    /// Its last six characters go into temporary names.
    QString runId = QString::number(QRandomGenerator::global()->generate64(), 16);
    /// An earlier run may have had the same id, and have left values under those names.
    bool isRepeatable = false;

    // Each is cleared when the server refuses that way of writing a key.
    bool takesDumps = true;
    bool takesPayloads = true;
    bool setsExpiry = true;
};

/// A key on its way into a database. Nobody sees half of it: either one command writes it whole, or it is
/// staged, which is to build it under a temporary name with a TTL. staging.h has the steps.
class NewKey {
public:
    enum class Over { Nothing, AnyKey };

    /// How long a staged value outlives its last piece.
    static constexpr Millis stagingTtl = 24h;

    NewKey(WriteContext& context, KeyRecord record);
    /// A key without its value, for finding out whether its name is free.
    static NewKey named(WriteContext& context, const KeyRecord& record);
    /// A key that is on the server already, and only gets another name.
    static NewKey renamed(WriteContext& context, const Bytes& from, const Bytes& to);

    KeyRecord record;
    /// None while there is more to do.
    std::optional<KeyOutcome> outcome;
    /// Another key was found under its name.
    bool blocked = false;
    /// That key has been removed, or has gone by itself.
    bool cleared = false;

    const WriteContext& context() const { return *m_context; }
    /// Those of its records, unless its dump has carried all, and what the target could not take.
    QStringList caveats() const {
        return (m_form == Form::Dump ? QStringList() : record.caveats) + m_state.caveats;
    }

    // In one command.
    /// Whether one command writes it. Otherwise it must be staged.
    bool isDirect() const { return !isStaged() && m_form != Form::Commands; }
    Command directCommand(Over over) const;

    // Staged.
    bool isStaged() const { return !m_state.key.isEmpty(); }
    Bytes temporaryName() const;
    /// Whether something of it is, or may be, left under its temporary name.
    bool leavesTemporary() const { return isStaged() && !m_isRename && !(outcome && outcome->isDone()); }
    /// Begins the staging if need be, and gives the pieces that the record has for it.
    std::vector<Piece> takePieces();
    /// Appends one transaction's commands around those that `build()` appends in between.
    void openBatch(Pipeline& commands) const;
    void build(Pipeline& commands, const Piece& piece, std::span<const Element> elements);
    void closeBatch(Pipeline& commands) const;
    /// Takes the replies to all of these. Sets the outcome if the value cannot be whole.
    void noteBatch(std::span<const Reply> replies);
    Pipeline checks() const;
    /// Sets the outcome unless the answers show the value to be complete, and its expiry has yet to come.
    void noteChecks(std::span<const Reply> answers);

    // Either way.
    /// Appends the commands that give it its name and its expiry, if no key has that name.
    void addNaming(Pipeline& commands) const;
    /// Takes their replies, or the one to directCommand(), and sets the outcome. It sets none if the server
    /// has refused only this way of writing it.
    void noteNaming(std::span<const Reply> replies);
    /// The same for an error reply to any of its commands.
    void noteRefusal(const Reply& refusal);

private:
    enum class Form {
        /// RESTORE of what DUMP gave.
        Dump,
        /// RESTORE of a payload that was made from the pieces.
        Payload,
        Set,
        Commands,
    };

    explicit NewKey(WriteContext& context) : m_context(&context) {}

    void chooseForm();
    /// Renews the staged value's TTL. The reply is 0 if there is no such value.
    Command keepStaged() const;
    bool learnFromRefusal(const Reply& refusal);
    bool hasExpired() const { return record.expiresAt != 0 && record.expiresAt <= m_context->clock.now(); }
    const TypeHandler& handler() const;

    WriteContext* m_context;
    Form m_form = Form::Commands;
    Bytes m_payload;
    BuildState m_state;
    bool m_temporaryExists = false;
    bool m_isRename = false;
};

} // namespace keyscope
