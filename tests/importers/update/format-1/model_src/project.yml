format: 1

languages: [en, de]
