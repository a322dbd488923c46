#pragma once

#include "engine/base/glob.h"
#include <QList>
#include <QString>

namespace keyscope {

/// How the user wants the values of some keys decoded: by a Protobuf schema, or by a command.
struct DecoderRule {
    /// A glob for the keys' names.
    Bytes pattern;
    /// A .proto file or a descriptor set, and the full name of a message in it.
    QString schemaFile;
    QString message;
    /// As UserCommand takes it.
    QString command;

    bool operator==(const DecoderRule&) const = default;
};

/// The first rule for this key.
inline std::optional<DecoderRule> ruleFor(const QList<DecoderRule>& rules, ByteView key) {
    for (const DecoderRule& rule : rules) {
        if (globMatches(view(rule.pattern), key))
            return rule;
    }
    return std::nullopt;
}

} // namespace keyscope
