// One example of each question, as the form's values.

const SPACING = { gap: "3", margin: "5", time: "5s" };

/** @type {Record<string, Record<string, string>>} */
export const EXAMPLES = {
  solve: {
    question: "solve",
    text: `Part, Diameter (mm), Quantity
Flange, 220, 3
End cap, 160, 5
Cover, 115, 8
Spacer, 62, 12
Washer, 38, 16`,
    width: "600",
    ...SPACING,
  },
  fill: {
    question: "fill",
    text: `Part, Diameter (mm)
Table top, 400
Stool seat, 280
Coaster, 95`,
    unlimited: "true",
    "stock.0.length": "2440",
    "stock.0.width": "1220",
    ...SPACING,
  },
  nest: {
    question: "nest",
    text: `Part, Diameter (mm), Quantity
Drum lid, 570, 16
Pail lid, 305, 48
Tin lid, 165, 90
Cap, 80, 120`,
    stocks: "0,1",
    "stock.0.label": "Full sheet",
    "stock.0.length": "2000",
    "stock.0.width": "1000",
    "stock.0.cost": "90",
    "stock.1.label": "Offcut",
    "stock.1.length": "1200",
    "stock.1.width": "800",
    "stock.1.quantity": "2",
    "stock.1.cost": "20",
    ...SPACING,
  },
};
