#pragma once

#include "engine/base/bytes.h"
#include "engine/base/clock.h"
#include "engine/base/result.h"

#include <QDateTime>
#include <QJsonObject>

namespace keyscope {

/// What is done to the keys.
struct KeyAction {
    enum class Kind { Delete, Expire, Persist, Trim, Split, Edit };

    Kind kind = Kind::Delete;

    /// Expire: each key gets `ttl` plus a random part of `jitter`.
    Millis ttl{};
    Millis jitter{};

    /// Trim: how many elements stay. The end is the tail of a list, the highest scores of a sorted set.
    /// A stream always keeps its newest entries.
    qint64 keep = 0;
    bool keepEnd = true;

    /// Split: {key} and {n} stand for the original name and the part's number, from 0.
    int parts = 0;
    bool byRange = false;
    Bytes nameTemplate;
};

/// "delete", "expire" and so on, as files and the command line spell it.
QString actionName(KeyAction::Kind kind);

/// One operation in the trash.
struct TrashEntry {
    enum class State {
        Running,
        Interrupted,
        Finished,
        Cancelled,
        Restoring,
        RestoreInterrupted,
        Undone,
        Damaged
    };

    QString id;
    QDateTime time;
    /// Address::identity().
    QString source;
    int database = 0;
    KeyAction action;
    /// What was selected, in words.
    QString description;
    State state = State::Running;
    qint64 planned = 0;
    qint64 keys = 0;
    /// Which keys were meant, and on which server, as the keyspace layer writes these. Empty if not recorded.
    QJsonObject selection;
    QJsonObject server;
    /// When it last stopped adding copies, and when it was last resumed. Not valid if that is not known.
    QDateTime ended;
    QDateTime resumed;

    // Found when the entry is read.
    qint64 fileBytes = 0;
    QString problem;

    /// It stopped halfway and waits for the user to resume or undo it.
    bool needsAttention() const { return state == State::Interrupted || state == State::RestoreInterrupted; }
    bool canResume() const {
        return (state == State::Interrupted || state == State::Cancelled) &&
               action.kind != KeyAction::Kind::Split && action.kind != KeyAction::Kind::Edit;
    }
    /// A share of its keys was deleted to see what happens, and the rest waits for a resume.
    bool isTrial() const {
        return state == State::Cancelled && selection.contains("trial") && !resumed.isValid();
    }
    QDateTime lastWritten() const { return ended.isValid() ? ended : time; }
    bool isBusy() const { return state == State::Running || state == State::Restoring; }
};

QString stateName(TrashEntry::State state);
QJsonObject toJson(const TrashEntry& entry);
std::optional<TrashEntry> trashEntryFromJson(const QJsonObject& json);

} // namespace keyscope
