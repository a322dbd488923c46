#pragma once

#include "engine/formats/records/key_record.h"

#include <QMap>

namespace keyscope {

/// Finds the keys whose values contain a text, in either case of ASCII letters. It looks at fields and
/// members too, and under compressions and other layers.
class ValueSearch {
public:
    static constexpr qint64 mostMatches = 50'000;

    struct Match {
        Bytes key;
        KeyType type = KeyType::Unknown;
        /// The field, index or id, and the layers under which it was found. Empty for a plain string.
        QString place;
        /// The text with what stands around it.
        QString excerpt;
    };

    struct Findings {
        qint64 examined = 0;
        std::vector<Match> matches;
        /// Keys without a match that could not be searched through, by the reason.
        QMap<QString, qint64> unsearched;
        /// Why some of the selected keys were not reached.
        std::optional<Error> stoppedBy;
    };

    explicit ValueSearch(Bytes text) : m_text(std::move(text)) {}

    /// Takes the parts of a key in order.
    void lookAt(const KeyRecord& record);
    bool isFull() const { return std::ssize(m_findings.matches) >= mostMatches; }
    const Findings& findings() const { return m_findings; }

private:
    void lookAtString(const Bytes& part);
    void lookAtElement(KeyType type, const Element& element);
    void lookInside(const Bytes& bytes, ByteView place);
    bool lookIn(ByteView bytes, ByteView place, const QString& under = {});

    Bytes m_text;
    Findings m_findings;
    // Of the present key.
    std::optional<Match> m_match;
    QString m_obstacle;
    /// What has come of a string, or only the end of that if it is too large to decode.
    Bytes m_string;
    bool m_isCut = false;
};

} // namespace keyscope
