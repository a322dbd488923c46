#pragma once

#include "engine/formats/codecs/decoding.h"

#include <QComboBox>

namespace keyscope::ui {

/// The two boxes that show how a value is read, and let the user choose otherwise: its format, and its
/// layers.
class ReadingChoice : public QObject {
    Q_OBJECT

public:
    /// The boxes are named `name` and Format or Compression. The owner places them.
    ReadingChoice(const Bytes& name, QObject* parent);

    QComboBox* formatBox() const { return m_format; }
    QComboBox* layerBox() const { return m_layers; }

    /// What the user has chosen so far, and the key's rule.
    const Reading& reading() const { return m_reading; }
    /// The one that is shown.
    Format format() const;

    /// Detects everything again for what comes next.
    void forget();
    void setRule(const std::optional<DecoderRule>& rule) { m_reading.rule = rule; }
    /// Leaves the user no choice but text or JSON.
    void restrictToJson();
    bool isRestricted() const { return m_isRestricted; }

    void showFormat(Format format, const QString& encoding = {});
    void showLayers(const Decoded& decoded);

signals:
    void chosen();

private:
    Reading m_reading;
    bool m_isRestricted = false;
    QComboBox* m_format;
    QComboBox* m_layers;
};

} // namespace keyscope::ui
